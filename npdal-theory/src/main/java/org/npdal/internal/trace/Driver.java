package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;
import org.npdal.problem.Point;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/**
 * A specimen's functions: Φ = h(x) + ⟨Kx,y⟩ + y₀·bend·‖x‖²/2 − cap·‖y‖²/2, as far as its kind allows, over boxes. Its
 * constants are exact. In variant 0 they are ‖K‖ = L = 1, and the modulus is 0.1.
 */
final class Driver {
    // The lengths of x and y differ, so that a vector of the state tells its side. The last K are tall and wide.
    private static final int[] SIZE = {5, 4, 3, 1, 6, 1200, 2, 600};
    private static final int[] DUAL_SIZE = {4, 3, 2, 2, 5, 1199, 600, 2};
    private static final double[] CURVATURE = {1, 1e-3, 1e3, 0.2, 4, 1, 1, 1};
    private static final double[] LENGTH = {1, 1e9, 1e-9, 3, 1, 1e3, 1, 1};
    private static final double[] SIBLING_LENGTH = {1, 1e20, 1e4, 1e-20, 1e-4, 1e12};
    private static final double[] COUPLING = {1, 0.1, 3, 100, 0.02, 1e-3, 1, 1};
    private static final double[] MODULUS = {0.1, 1, 0.01, 0.3, 0.003, 1e-7, 0.1, 0.1};

    /** How far from its kink h stays curved. A sharp kink makes a linesearch backtrack many times in one step. */
    private static final double[] WIDTH = {1, 0.3, Double.POSITIVE_INFINITY, 1, 0.01, 1, 1, 1};

    private static final double BOX = 2;

    private final Kind kind;
    private final double length;
    private final double width;
    private final double bend;
    private final double cap;
    private final double[] weights;
    private final double[] singular;
    private final double[] mirror;
    private final Constants constants;
    private final Prox g;
    private final Prox fStar;
    private final @Nullable Point linear;
    private final Point start;
    private final Point anchor;

    Driver(Specimen specimen) {
        int variant = specimen.variant() % Specimen.VARIANTS;
        int sibling = specimen.variant() / Specimen.VARIANTS;
        // The seed leaves out VARIANTS, so that a new variant changes no sibling.
        Random random = new Random(0x9E3779B97F4A7C15L * (variant + (Specimen.LARGE + 1) * sibling + 1));
        double curvature = CURVATURE[variant];
        int sizedAs = sibling == Specimen.LARGE_SIBLING ? Specimen.LARGE : sibling % Specimen.LARGE;
        int shape = sibling == 0 ? variant : sizedAs;
        int n = SIZE[shape];
        kind = specimen.kind();
        int m = kind == Kind.COMPOSITE ? 0 : DUAL_SIZE[shape];
        length = sibling == 0 ? LENGTH[variant] : SIBLING_LENGTH[(sibling - 1) / 2 % SIBLING_LENGTH.length];
        width = WIDTH[sibling == 0 ? variant : sibling % 3] * length;
        bend = kind == Kind.GENERAL || kind == Kind.LINEAR_IN_Y ? 0.3 * curvature / length / n : 0;
        cap = kind == Kind.GENERAL ? 0.2 * curvature : 0;
        weights = falling(n, kind == Kind.BILINEAR ? 0 : curvature);
        singular = falling(Math.min(n, m), COUPLING[variant] * curvature);
        mirror = random.doubles(n, 0.5, 1).toArray();
        double modulus = specimen.strong() ? MODULUS[variant] * curvature : 0;
        double dualModulus = variant == 1 && m > 0 ? modulus : 0;
        constants = new Constants(modulus, dualModulus, m == 0 ? 0 : singular[0], weights[0]);
        // A sibling's h curves all but as much as L allows, or else by any less.
        for (int i = 0; sibling > 0 && i < n; i++) {
            weights[i] = constants.lipschitz() * (sibling % 4 < 2 ? 1 - 1e-9 : random.nextDouble());
        }
        start = point(random, n, m);
        anchor = point(random, n, m);
        // The solution lies near a third point, pushed in part against the boxes.
        Point aim = point(random, n, m);
        double[] slope = gradient(Side.X, aim.x(), aim.y());
        Arrays.setAll(slope, i -> -slope[i] - modulus * aim.x()[i] + (i % 3 == 2 ? curvature * length : 0));
        linear = specimen.unconstrained() ? new Point(slope, gradient(Side.Y, aim.x(), aim.y())) : null;
        Prox primal = (linear != null ? Proxes.zero() : Proxes.box(-BOX * length, BOX * length))
                .plusLinear(slope)
                .plusQuadratic(modulus);
        Prox dual = (linear != null ? Proxes.zero() : Proxes.box(0, BOX * length))
                .plusLinear(gradient(Side.Y, aim.x(), aim.y()))
                .plusQuadratic(dualModulus);
        g = specimen.answersAtRandom() ? new Erratic(random, length, Side.X) : primal;
        fStar = specimen.answersAtRandom() ? new Erratic(random, length, Side.Y) : dual;
    }

    int size(Side side) {
        return side.pick(start.x(), start.y()).length;
    }

    /** Returns the size of the entries of a point. */
    double length() {
        return length;
    }

    Constants constants() {
        return constants;
    }

    Prox function(Side side) {
        return side.pick(g, fStar);
    }

    /** Returns the slopes of g and f* at 0, if they are linear or quadratic. */
    Optional<Point> linear() {
        return Optional.ofNullable(linear);
    }

    Point start() {
        return start;
    }

    Point anchor() {
        return anchor;
    }

    /** Returns Kx or Kᵀy. K is a diagonal matrix times a reflection. */
    double[] product(Side side, double[] v) {
        double[] in = side == Side.X ? reflected(v) : v;
        double[] out = new double[size(side.other())];
        for (int i = 0; i < singular.length; i++) {
            out[i] = singular[i] * in[i];
        }
        return side == Side.X ? out : reflected(out);
    }

    double h(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += weights[i] * x[i] * x[i] / (1 + stretch(x[i]));
        }
        return sum;
    }

    double[] slopeOfH(double[] x) {
        double[] slope = new double[x.length];
        Arrays.setAll(slope, i -> weights[i] * x[i] / stretch(x[i]));
        return slope;
    }

    double value(double[] x, double[] y) {
        double bent = y.length == 0 ? 0 : y[0] * bend * dot(x, x) / 2;
        return h(x) + dot(product(Side.X, x), y) + bent - cap * dot(y, y) / 2;
    }

    double[] gradient(Side side, double[] x, double[] y) {
        if (side == Side.X) {
            double[] gradient = slopeOfH(x);
            add(gradient, gradient, 1, product(Side.Y, y));
            add(gradient, gradient, y.length == 0 ? 0 : bend * y[0], x);
            return gradient;
        }
        double[] gradient = product(Side.X, x);
        add(gradient, gradient, -cap, y);
        if (y.length > 0) {
            gradient[0] += bend * dot(x, x) / 2;
        }
        return gradient;
    }

    double linearizationError(double[] from, double[] to) {
        return cap * distanceSquared(from, to) / 2;
    }

    private double stretch(double entry) {
        return Math.sqrt(1 + (entry / width) * (entry / width));
    }

    private double[] reflected(double[] v) {
        double[] out = new double[v.length];
        add(out, v, -2 * dot(mirror, v) / dot(mirror, mirror), mirror);
        return out;
    }

    private Point point(Random random, int n, int m) {
        return new Point(
                random.doubles(n).map(r -> (2 * r - 1) * length).toArray(),
                random.doubles(m).map(r -> r * length).toArray());
    }

    /** The entries fall by powers of 3 to a 243rd, so that a run converges slowly, and Lanczos at once. */
    private static double[] falling(int size, double first) {
        double[] entries = new double[size];
        Arrays.setAll(entries, i -> first / StrictMath.pow(3, i % 6));
        return entries;
    }

    /** The prox of no function. It sends a method down branches that a tame problem seldom does. */
    private record Erratic(Random random, double length, Side side) implements Prox {
        @Override
        public void apply(double step, double[] v) {
            double size = length * StrictMath.pow(10, 3 * random.nextDouble() - 2);
            Arrays.setAll(v, i -> size * random.nextGaussian());
            // Φ is convex only for a y that is not negative.
            Arrays.setAll(v, i -> side == Side.Y ? Math.abs(v[i]) : v[i]);
        }

        @Override
        public double value(double[] x) {
            return length * length * random.nextGaussian();
        }
    }
}

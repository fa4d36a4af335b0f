package org.npdal.contract;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.npdal.prox.Prox;

/** The g or f* of a problem under test: a source of points in its domain, and the test of its prox. */
final class Domain {
    /** A prox with so short a step is nearly the projection on the domain. */
    private static final double SHORT_STEP = 1e-6;

    private static final double TOLERANCE = 1e-9;

    private final String name;
    private final Prox function;
    private final int size;
    private final Random random;

    Domain(String name, Prox function, int size, Random random) {
        this.name = name;
        this.function = function;
        this.size = size;
        this.random = random;
    }

    double[] draw(double spread) {
        return nearest(around(new double[size], spread));
    }

    double[] nearest(double[] point) {
        return prox(SHORT_STEP, point);
    }

    /** Tests f(u) ≥ f(p) + ⟨v − p, u − p⟩/step + modulus·‖u − p‖²/2, which holds for all u only at p = prox(v). */
    Optional<String> proxFailure(double spread) {
        double step = StrictMath.pow(10, 4 * random.nextDouble() - 2);
        double[] v = around(new double[size], spread);
        double[] p = prox(step, v);
        String call = "The prox of " + name + " with step " + Digits.of(step) + " takes " + Digits.of(v) + " to "
                + Digits.of(p);
        double atP = function.value(p);
        if (!isFinite(p) || !Double.isFinite(atP)) {
            return Optional.of(call + ", where the value of " + name + " is " + atP + ".");
        }
        for (double[] far :
                List.of(v, draw(spread), prox(step / 2, v), prox(2 * step, v), nearest(around(p, spread)))) {
            for (double share = 1; share > 1e-5; share /= 10) {
                double[] u = new double[size];
                combine(u, 1 - share, p, share, far);
                double atU = function.value(u);
                double slack = atU - atP - dot(minus(v, p), minus(u, p)) / step;
                double reach = (norm(v) + norm(p)) * (norm(u) + norm(p));
                double noise = TOLERANCE * (Math.abs(atU) + Math.abs(atP) + reach * (1 / step + function.modulus()));
                if (slack < -noise || Double.isNaN(atU)) {
                    return Optional.of(call + ", which fails the optimality condition against " + Digits.of(u) + " by "
                            + Digits.of(-slack) + ": the prox and the value disagree, or " + name + " is not convex.");
                }
                if (slack < function.modulus() * distanceSquared(u, p) / 2 - noise) {
                    return Optional.of("The modulus of " + name + " is declared as " + function.modulus()
                            + ", but from " + Digits.of(p) + " to " + Digits.of(u) + " it is at most "
                            + Digits.of(2 * Math.max(slack, 0) / distanceSquared(u, p)) + ".");
                }
            }
        }
        return Optional.empty();
    }

    private double[] prox(double step, double[] v) {
        double[] p = v.clone();
        function.apply(step, p);
        return p;
    }

    private double[] around(double[] center, double spread) {
        double[] point = new double[size];
        Arrays.setAll(point, i -> center[i] + spread * random.nextGaussian());
        return point;
    }
}

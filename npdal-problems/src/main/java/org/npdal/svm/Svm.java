package org.npdal.svm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.family.Samples;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.samples.MultiplierNewton;
import org.npdal.internal.samples.SampleChecks;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.internal.samples.WeightedLosses;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Method;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Coupling;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** One support vector machine: min over x, max over 0 ≤ y ≤ cost of ½‖x‖² + ⟨Kx + 1,y⟩, for K = −diag(b)A. Immutable. */
final class Svm implements Instance, Advised, Exportable, Pictured, WeightedLosses {
    private static final String REASON = "a linear support vector machine";

    /** A margin this far above 1 stays above it under rounding. */
    private static final double CLEAR = 1e-13;

    /** From this product of the cost and a squared length on, Newton's steps meet kinks faster than they pass them. */
    private static final double NEARLY_LINEAR = 1e3;

    private final Samples samples;
    private final SparseMatrix matrix;
    private final double cost;
    private final Prox box;

    /** The mean of the samples' squared lengths. */
    private final double meanSquare;

    Svm(Samples given, double cost) {
        this.cost = cost;
        box = Proxes.box(0, cost);
        samples = SampleChecks.classes(given);
        matrix = TwoClasses.shortfalls(samples);
        double squares = 0;
        for (int k = 0; k < matrix.nonzeros(); k++) {
            squares += matrix.value(k) * matrix.value(k);
        }
        meanSquare = squares / matrix.rows();
    }

    @Override
    public Problem problem() {
        double[] slope = new double[matrix.rows()];
        Arrays.fill(slope, -1);
        return Problem.saddle(Proxes.squaredL2(1), Coupling.bilinear(matrix), box.plusLinear(slope))
                .withMeasure(this::newGap)
                .withData(this);
    }

    /** The duality gap, summed from terms that are each at least 0. The optimum is above 0, so it is its own scale. */
    private Measure newGap() {
        double[] z = new double[matrix.rows()];
        double[] slope = new double[matrix.columns()];
        return (point, at) -> {
            double[] x = point.x();
            double[] y = point.y();
            at.gradientY(y, z);
            at.gradientX(y, slope);
            Vectors.add(slope, slope, 1, x);
            // The box's value is +∞ at a y outside it, which gives no bound.
            double gap = Vectors.dot(slope, slope) / 2 + box.value(y);
            for (int i = 0; i < z.length; i++) {
                gap += (1 + z[i]) * ((z[i] > -1 ? cost : 0) - y[i]);
            }
            return Accuracy.ofGap(objective(x, z, 1), gap, 0);
        };
    }

    private double objective(double[] x, double[] z, double factor) {
        double hinge = 0;
        for (double shortfall : z) {
            hinge += Math.max(1 + factor * shortfall, 0);
        }
        return factor * factor * Vectors.dot(x, x) / 2 + cost * hinge;
    }

    @Override
    public SparseMatrix matrix() {
        return matrix;
    }

    @Override
    public void differentiate(double[] z, double[] values, double[] slopes, double[] curvatures) {
        Vectors.copy(values, z);
        Arrays.fill(slopes, 1);
        Arrays.fill(curvatures, 0);
    }

    @Override
    public double ceiling() {
        return cost;
    }

    @Override
    public double firstStep() {
        return Math.min(cost, 1 / meanSquare);
    }

    /** On separable data a large cost makes the last digits of the margins dear, and lifting them to 1 is cheap. */
    @Override
    public double stretch(double[] x, double[] z) {
        double least = -Arrays.stream(z).max().orElseThrow();
        double factor = (1 + CLEAR) / least;
        boolean near = factor > 1 && factor < 1.01;
        return near && objective(x, z, factor) < objective(x, z, 1 - CLEAR) ? factor : 1;
    }

    @Override
    public Advice advice(Problem problem) {
        Method interior = new SvmInterior();
        if (cost * meanSquare > NEARLY_LINEAR && matrix.rows() > matrix.columns() && interior.fits(problem)) {
            return new Advice(interior, "a support vector machine that is nearly a linear program");
        }
        return new Advice(new MultiplierNewton(), REASON);
    }

    @Override
    public Advice adviceWithoutFactoring(Problem problem) {
        return new Advice(new MultiplierNewton(false), REASON);
    }

    @Override
    public Export export() {
        return new Export(
                new Samples(samples.features(), samples.targets().clone()),
                Map.of("family", "svm", "cost", Decimals.format(cost)));
    }

    @Override
    public List<Panel> picture(Point point) {
        // Interior-point steps leave no entry at exactly 0.
        double least = 1e-6 * Vectors.normInf(point.y());
        long used = Arrays.stream(point.y()).filter(weight -> weight > least).count();
        return TwoClasses.picture(samples, point, used + " support vectors");
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "support vector machine, %s, cost %.6g", SampleChecks.sizes(samples), cost);
    }

    @Override
    public String fingerprint() {
        return TwoClasses.fingerprint("svm", samples, cost);
    }
}

package org.npdal.robust;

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
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/** One robust logistic regression. Immutable. */
final class Robust implements Instance, Advised, Exportable, Pictured, WeightedLosses {
    private static final String REASON = "a logistic regression with the worst weights on its samples";

    private final Samples samples;
    private final SparseMatrix matrix;
    private final double ridge;
    private final double penalty;

    Robust(Samples given, double ridge, double penalty) {
        this.ridge = ridge;
        this.penalty = penalty;
        samples = SampleChecks.classes(given);
        matrix = TwoClasses.shortfalls(samples);
    }

    @Override
    public Problem problem() {
        // On the simplex ‖y − 1/N‖² = ‖y‖² − 1/N. The constant goes into the coupling.
        return Problem.saddle(
                        Proxes.squaredL2(ridge),
                        new RobustCoupling(matrix, penalty / (2.0 * matrix.rows())),
                        Proxes.simplex().plusQuadratic(penalty))
                .withMeasure(() -> new RobustGap(matrix.columns(), matrix.rows(), ridge, penalty))
                .withData(this);
    }

    @Override
    public SparseMatrix matrix() {
        return matrix;
    }

    @Override
    public void differentiate(double[] z, double[] values, double[] slopes, double[] curvatures) {
        RobustCoupling.differentiate(z, values, slopes);
        for (int i = 0; i < z.length; i++) {
            curvatures[i] = slopes[i] * (1 - slopes[i]);
        }
    }

    @Override
    public double ceiling() {
        return Double.POSITIVE_INFINITY;
    }

    /** Weights are about 1/N and losses about 1. A penalty of that strength steadies y by itself. */
    @Override
    public double firstStep() {
        return penalty >= 0.1 * matrix.rows() ? 1e4 / penalty : 1.0 / matrix.rows();
    }

    @Override
    public Advice advice(Problem problem) {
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
                Map.of("family", "robust", "ridge", Decimals.format(ridge), "penalty", Decimals.format(penalty)));
    }

    @Override
    public List<Panel> picture(Point point) {
        return TwoClasses.picture(samples, point, "the samples' weights");
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "robust logistic regression, %s, ridge %.6g, penalty %.6g",
                SampleChecks.sizes(samples),
                ridge,
                penalty);
    }

    @Override
    public String fingerprint() {
        return TwoClasses.fingerprint("robust", samples, ridge, penalty);
    }
}

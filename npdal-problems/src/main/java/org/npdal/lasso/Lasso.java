package org.npdal.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.family.Samples;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.l1.Penalty;
import org.npdal.internal.samples.SampleChecks;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** One LASSO problem. Immutable. */
final class Lasso implements Instance, Advised, Exportable, Pictured {
    /** The default weight, as a share of ‖Aᵀb‖∞. From a share of 1 on, the solution is 0. */
    private static final double DEFAULT_SHARE = 0.01;

    final Samples samples;
    final Columns columns;
    final Penalty penalty;
    private final LassoFamily keys;
    private final double[] truth;

    /** Takes the x behind generated targets, or an empty array. */
    Lasso(LassoFamily keys, Samples given, double[] truth) {
        if (keys.weight().orElse(1) == 0 && keys.ridge() == 0) {
            throw new IllegalArgumentException("weight or ridge must be above 0: with neither, no duality gap closes");
        }
        this.keys = keys;
        this.truth = truth;
        samples = SampleChecks.regression(given);
        columns = Columns.of(samples.features());
        double[] correlation = new double[columns.columns()];
        samples.features().multiplyTransposed(samples.targets(), correlation);
        double weight = keys.weight().orElse(DEFAULT_SHARE * Vectors.normInf(correlation));
        penalty = new Penalty(weight, keys.ridge(), keys.nonnegative());
    }

    @Override
    public Problem problem() {
        double[] b = samples.targets();
        // On x ≥ 0 the norm is linear, and this is the conjugate of its conjugate.
        Prox norm = penalty.nonnegative()
                ? Proxes.box(Double.NEGATIVE_INFINITY, penalty.weight()).conjugate()
                : Proxes.l1(penalty.weight());
        Prox g = norm.plusQuadratic(penalty.ridge());
        Problem problem = keys.form() == LassoFamily.Form.COMPOSITE
                ? Problem.composite(g, Coupling.leastSquares(columns, b))
                : Problem.saddle(
                        g, Coupling.bilinear(columns), Proxes.squaredL2(1).plusLinear(b));
        return problem.withMeasure(() -> new LassoGap(this, g)).withData(this);
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new WorkingSetDescent(), "least squares with an L1 penalty");
    }

    @Override
    public Export export() {
        Map<String, String> options = new HashMap<>(Map.of("family", keys.name()));
        keys.weight().ifPresent(weight -> options.put("weight", Decimals.format(weight)));
        if (keys.ridge() > 0) {
            options.put("ridge", Decimals.format(keys.ridge()));
        }
        if (keys.nonnegative()) {
            options.put("nonnegative", "true");
        }
        if (keys.form() == LassoFamily.Form.COMPOSITE) {
            options.put("form", "composite");
        }
        return new Export(new Samples(samples.features(), samples.targets().clone()), options);
    }

    @Override
    public List<Panel> picture(Point point) {
        List<Panel.Series> series = new ArrayList<>();
        series.add(new Panel.Series("found", Panel.Style.STEMS, withoutZeros(point.x())));
        if (truth.length > 0) {
            series.add(new Panel.Series("truth", Panel.Style.RINGS, withoutZeros(truth)));
        }
        long used = Arrays.stream(point.x()).filter(entry -> entry != 0).count();
        return List.of(new Panel.Plot(used + " nonzeros of " + point.x().length, "feature", "x", series));
    }

    private static double[] withoutZeros(double[] x) {
        return Arrays.stream(x).map(entry -> entry == 0 ? Double.NaN : entry).toArray();
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%sLASSO in %s form, %s, weight %.6g%s",
                penalty.nonnegative() ? "nonnegative " : "",
                keys.form().name().toLowerCase(Locale.ROOT),
                SampleChecks.sizes(samples),
                penalty.weight(),
                penalty.ridge() > 0 ? String.format(Locale.ROOT, ", ridge %.6g", penalty.ridge()) : "");
    }

    @Override
    public String fingerprint() {
        // The default weight follows from the data, and its last digit from the order of a sum.
        return samples.features()
                .addTo(new Fingerprint().add("lasso").add(keys.form().name()))
                .add(samples.targets())
                .add(keys.weight().orElse(-1), keys.ridge(), keys.nonnegative() ? 1 : 0)
                .hex();
    }
}

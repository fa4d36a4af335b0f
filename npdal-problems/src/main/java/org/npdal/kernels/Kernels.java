package org.npdal.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.family.Samples;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.samples.SampleChecks;
import org.npdal.internal.samples.TwoClasses;
import org.npdal.linalg.Vectors;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** One problem of kernel learning. Immutable. */
final class Kernels implements Instance, Advised, Exportable, Pictured {
    private final KernelsFamily keys;
    private final Samples samples;
    private final KernelCoupling coupling;
    private final Prox g;

    Kernels(KernelsFamily keys, Samples given) {
        this.keys = keys;
        samples = SampleChecks.classes(given);
        double[] labels = samples.targets();
        if (Arrays.stream(labels).distinct().count() < 2) {
            throw new IllegalArgumentException("kernel learning needs samples of both classes");
        }
        coupling = new KernelCoupling(samples, keys.width());
        double[] upper = new double[labels.length];
        Arrays.fill(upper, keys.cost());
        g = Proxes.boxWithHyperplane(new double[labels.length], upper, labels, 0)
                .plusQuadratic(2 * keys.ridge());
    }

    @Override
    public Problem problem() {
        return Problem.saddle(g, coupling, Proxes.simplex())
                .withMeasure(this::newGap)
                .withData(this);
    }

    /** A duality gap. The lower bound is the least of g plus the tangent of Φ(·,y) at x. */
    private Measure newGap() {
        double[] forms = new double[coupling.dualSize()];
        double[] slope = new double[coupling.primalSize()];
        // One sample of each class alone brings the objective this far below 0.
        double scale = 2 * Math.min(keys.cost(), 1 / (6 + keys.ridge()));
        return (point, at) -> {
            double[] y = point.y();
            at.gradientY(y, forms);
            at.gradientX(y, slope);
            Vectors.scale(slope, -1, slope);
            double objective =
                    Vectors.normInf(forms) - 2 * Arrays.stream(point.x()).sum() + g.value(point.x());
            double lower = -Vectors.dot(y, forms)
                    - g.conjugateValue(slope)
                    - Proxes.simplex().value(y);
            return Accuracy.ofGap(objective, objective - lower, scale);
        };
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new Restarts(new Anderson(new NpdalN())).with("ratio-update", 0.25), "kernel learning");
    }

    @Override
    public Export export() {
        return new Export(
                new Samples(samples.features(), samples.targets().clone()),
                Map.of(
                        "family", keys.name(),
                        "cost", Decimals.format(keys.cost()),
                        "ridge", Decimals.format(keys.ridge()),
                        "width", Decimals.format(keys.width())));
    }

    @Override
    public List<Panel> picture(Point point) {
        double[] scores = new double[coupling.primalSize()];
        coupling.at(point.x()).gradientX(point.y(), scores);
        Arrays.setAll(scores, i -> samples.targets()[i] * (scores[i] + 2) / 2);
        List<Panel.Series> weights = IntStream.range(0, coupling.dualSize())
                .mapToObj(l -> new Panel.Series(
                        KernelCoupling.NAMES.get(l), Panel.Style.STEMS, new double[] {l + 1}, new double[] {point.y()[l]
                        }))
                .toList();
        return List.of(TwoClasses.scores(samples, scores), new Panel.Plot("the mixture", "kernel", "y", weights));
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "kernel learning, %s, cost %.6g, ridge %.6g, width %.6g",
                SampleChecks.sizes(samples),
                keys.cost(),
                keys.ridge(),
                keys.width());
    }

    @Override
    public String fingerprint() {
        return TwoClasses.fingerprint("kernels", samples, keys.cost(), keys.ridge(), keys.width());
    }

    @Override
    public List<String> rowNames() {
        return KernelCoupling.NAMES;
    }
}

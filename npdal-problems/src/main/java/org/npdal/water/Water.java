package org.npdal.water;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.npdal.family.Advised;
import org.npdal.family.DenseArray;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** One game of water-filling. */
record Water(Channels channels) implements Instance, Advised, Exportable, Pictured {
    @Override
    public Problem problem() {
        Prox g = Proxes.simplex(channels.noise());
        Prox fStar = Proxes.simplex(channels.power());
        return Problem.saddle(g, new WaterCoupling(channels), fStar)
                .withMeasure(() -> newGap(g, fStar))
                .withData(this);
    }

    /** The duality gap between the two best replies. The value is above 0, so it is its own scale. */
    private Measure newGap(Prox g, Prox fStar) {
        double[] buffer = new double[channels.size()];
        return (point, at) -> {
            double highest = channels.highest(point.x(), buffer) + g.value(point.x());
            double lowest = channels.lowest(point.y(), buffer) - fStar.value(point.y());
            return Accuracy.ofGap(highest, highest - lowest, 0);
        };
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new WaterLevels(), "water-filling against a jammer");
    }

    @Override
    public Export export() {
        return new Export(
                Map.of(
                        "gain", new DenseArray(channels.gain().clone(), channels.size()),
                        "sigma", new DenseArray(channels.sigma().clone(), channels.size())),
                Map.of(
                        "family", "water",
                        "noise", Decimals.format(channels.noise()),
                        "power", Decimals.format(channels.power())));
    }

    @Override
    public List<Panel> picture(Point point) {
        double[] gain = channels.gain();
        IntToDoubleFunction own = i -> channels.sigma()[i] / gain[i];
        IntToDoubleFunction jammed = i -> own.applyAsDouble(i) + point.x()[i] / gain[i];
        IntToDoubleFunction filled = i -> jammed.applyAsDouble(i) + point.y()[i];
        List<Integer> order = IntStream.range(0, gain.length)
                .boxed()
                .sorted(Comparator.comparingDouble(own::applyAsDouble))
                .toList();
        // A few poor channels would dwarf the rest.
        double top = 2
                * order.stream()
                        .filter(i -> point.y()[i] > 0)
                        .mapToDouble(filled::applyAsDouble)
                        .max()
                        .orElse(0);
        int[] shown = order.stream()
                .mapToInt(i -> i)
                .filter(i -> own.applyAsDouble(i) <= top)
                .toArray();
        return List.of(new Panel.Plot(
                "the best " + shown.length + " of " + gain.length + " channels",
                "channel, best first",
                "noise over gain",
                List.of(
                        series("with the power", Panel.Style.LINE, shown, filled),
                        series("with the jammer's", Panel.Style.DOTS, shown, jammed),
                        series("its own", Panel.Style.LINE, shown, own))));
    }

    private static Panel.Series series(String label, Panel.Style style, int[] shown, IntToDoubleFunction height) {
        return new Panel.Series(
                label, style, IntStream.of(shown).mapToDouble(height).toArray());
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "water-filling, %d channels, noise %.6g, power %.6g",
                channels.size(),
                channels.noise(),
                channels.power());
    }

    @Override
    public String fingerprint() {
        return new Fingerprint()
                .add("water")
                .add(channels.gain())
                .add(channels.sigma())
                .add(channels.noise(), channels.power())
                .hex();
    }
}

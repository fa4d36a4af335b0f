package org.npdal.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.npdal.family.Advised;
import org.npdal.family.DenseArray;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Panel.Series;
import org.npdal.family.Panel.Style;
import org.npdal.family.Pictured;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.operator.Operators;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/**
 * A transport problem. x is the plan, row after row. y is minus the potentials, of the rows and then of the columns.
 *
 * @param places where the sources and the targets are, or empty if that is not known
 */
record Transport(double[] a, double[] b, double[] cost, List<Places> places)
        implements Instance, Advised, Exportable, Pictured {
    /** A route is drawn if it carries this share of the most that it could. */
    private static final double DRAWN = 0.05;

    @Override
    public Problem problem() {
        double[] sums = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, sums, a.length, b.length);
        return Problem.saddle(
                        Proxes.orthant().plusLinear(cost),
                        Coupling.bilinear(Operators.marginals(a.length, b.length)),
                        Proxes.zero().plusLinear(sums))
                .withMeasure(() -> new TransportGap(this))
                .withData(this);
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new NetworkSimplex(), "a transport problem");
    }

    @Override
    public List<Panel> picture(Point point) {
        Panel plan = new Panel.Matrix("The plan", a.length, b.length, point.x());
        if (places.isEmpty()) {
            return List.of(new Panel.Matrix("The costs", a.length, b.length, cost), plan);
        }
        Places from = places.get(0);
        Places to = places.get(1);
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int k = 0; k < cost.length; k++) {
            int i = k / b.length;
            int j = k % b.length;
            if (point.x()[k] > DRAWN * Math.min(a[i], b[j])) {
                x.add(from.x()[i]).add(to.x()[j]).add(to.x()[j]);
                y.add(from.y()[i]).add(to.y()[j]).add(Double.NaN);
            }
        }
        List<Series> map = List.of(
                new Series("routes", Style.LINE, x.build().toArray(), y.build().toArray()),
                new Series("sources", Style.DOTS, from.x(), from.y()),
                new Series("targets", Style.RINGS, to.x(), to.y()));
        return List.of(new Panel.Plot("Where the mass goes", "", "", map), plan);
    }

    @Override
    public Export export() {
        return new Export(
                Map.of(
                        "a",
                        new DenseArray(a, a.length),
                        "b",
                        new DenseArray(b, b.length),
                        "C",
                        new DenseArray(cost, a.length, b.length)),
                Map.of());
    }

    @Override
    public String describe() {
        return "optimal transport, " + a.length + " sources, " + b.length + " targets";
    }

    @Override
    public String fingerprint() {
        return new Fingerprint().add("transport").add(a).add(b).add(cost).hex();
    }
}

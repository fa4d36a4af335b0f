package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Stage;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Window;

/**
 * What an energy may depend on after one step: the state and the last steps' calls, measured from a saddle point (u,v).
 * Its formulas are in the symbols of a window that holds those steps.
 */
final class Memory {
    final List<Feature> vectors = new ArrayList<>();
    final List<Height> heights = new ArrayList<>();
    private final Window whole;
    private final Window own;

    /** How far a function lies above its tangent at the saddle point. */
    record Height(String name, Form form) {}

    /** Takes so many steps, up to the given one. */
    Memory(Trace trace, Window whole, int step, int length) {
        this.whole = whole;
        own = new Window(trace, new Window.Span(step - length + 1, step, step, true, false));
        Calls calls = own.calls();
        Stage stage = trace.stage(step);
        for (Side side : sides(calls)) {
            point(side.pick("x[n]", "y[n]"), side, own.formula(side.pick(stage.x(), stage.y())));
        }
        stage.vectors().forEach((name, vector) -> {
            double[] formula = own.formula(vector);
            if (formula.length > 0 && calls.products().stream().noneMatch(product -> same(product.image(), formula))) {
                point(name.replaceAll("\\W", "_") + "[n]", vector.side(), formula);
            }
        });
        for (Convex function : Convex.values()) {
            others(function).forEach(sample -> point(sample.name(), function.side, sample.point()));
        }
        for (Calls.Product product : calls.products()) {
            Side to = product.side().other();
            Calls.Product atRest = product(calls, product.side(), anchor(calls, product.side()));
            String name = to.pick("tau K'(" + product.name() + " - v)", "sigma K(" + product.name() + " - u)");
            add(name, to, minus(product.image(), atRest.image()), Feature.slopeUnit(own, to));
        }
        for (Convex function : Convex.values()) {
            others(function).forEach(sample -> slopeAndHeight(function, sample));
        }
    }

    static List<Side> sides(Calls calls) {
        return Arrays.stream(Side.values())
                .filter(side -> calls.symbols(side).size() > 0)
                .toList();
    }

    /** Returns the formula of u or v. */
    static double[] anchor(Calls calls, Side side) {
        double[] formula = new double[calls.symbols(side).size()];
        formula[0] = 1;
        return formula;
    }

    static Calls.Product product(Calls calls, Side side, double[] vector) {
        return calls.products().stream()
                .filter(product -> product.side() == side && same(product.vector(), vector))
                .findFirst()
                .orElseThrow();
    }

    static boolean same(double[] p, double[] q) {
        return p.length == q.length && distance(p, q) <= 1e-12 * norm(p);
    }

    /** Returns the positions of some vectors of which the others are combinations. */
    List<Integer> independent() {
        List<List<double[]>> spans = List.of(new ArrayList<>(), new ArrayList<>());
        List<Integer> chosen = new ArrayList<>();
        for (int k = 0; k < vectors.size(); k++) {
            Feature feature = vectors.get(k);
            double[] units = whole.calls().symbols(feature.side()).units();
            double[] rest = IntStream.range(0, units.length)
                    .mapToDouble(i -> feature.formula()[i] * units[i])
                    .toArray();
            if (Pattern.remove(spans.get(feature.side().index()), rest) > 1e-7) {
                scale(rest, 1 / norm(rest), rest);
                spans.get(feature.side().index()).add(rest);
                chosen.add(k);
            }
        }
        return chosen;
    }

    private List<Calls.Sample> others(Convex function) {
        return function.samples(own.calls()).stream().skip(1).toList();
    }

    private void slopeAndHeight(Convex function, Calls.Sample sample) {
        Side side = function.side;
        String anchor = side.pick("u", "v");
        if (sample.slope().length > 0) {
            double[] change =
                    minus(sample.slope(), function.samples(own.calls()).get(0).slope());
            String name = function.slope + "(" + sample.name() + ") - " + function.slope + "(" + anchor + ")";
            add(side.pick("tau (", "sigma (") + name + ")", side, change, Feature.slopeUnit(own, side));
        }
        Calls.Sample atRest = function.samples(whole.calls()).get(0);
        Calls.Sample there = function.at(whole.calls(), whole.formula(own, side, sample.point()));
        Form form = whole.calls()
                .zero()
                .addValue(1, there.value())
                .addValue(-1, atRest.value())
                .addInner(side, -1, atRest.slope(), minus(there.point(), atRest.point()));
        heights.add(new Height("D" + function.name + "(" + sample.name() + ")", form));
    }

    private void point(String name, Side side, double[] formula) {
        add(name + side.pick(" - u", " - v"), side, minus(formula, anchor(own.calls(), side)), own.unit(side));
    }

    private void add(String name, Side side, double[] formula, double unit) {
        vectors.add(new Feature(name, side, whole.formula(own, side, formula), unit));
    }
}

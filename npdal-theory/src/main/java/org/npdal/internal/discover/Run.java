package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.minus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Dyed;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Untraceable;
import org.npdal.internal.trace.Window;
import org.npdal.method.Method;

/** The first steps of a method as formulas, with the calls that it takes to measure their ends. */
final class Run {
    private static final int STEEP = 2;

    /** The functions that the method never calls. They are taken to be 0. */
    final List<Convex> ignored;

    final Calls calls;
    private final Trace trace;
    private final int steps;
    private final Window window;

    Run(Method method, Specimen specimen, int width, WorstCase.Question question) {
        steps = question.steps();
        trace = Trace.start(method, specimen, width).advanceTo(steps);
        if (trace.steps() < steps) {
            throw new Refusal("The method broke down at step " + (trace.steps() + 1) + " of a traced run.");
        }
        Calls own = new Window(trace, new Window.Span(0, steps, 0, true, false)).calls();
        ignored = Arrays.stream(Convex.values())
                .filter(function -> function.isIgnored(own))
                .toList();
        ask(question.start(), 0);
        Quantity measure = question.measure(specimen.kind());
        ask(measure, steps);
        // Slopes at the ends let Jensen's inequality reach an end that is an average of prox outputs.
        window = new Window(trace, new Window.Span(0, steps, 0, true, measure == Quantity.GAP));
        Calls.Constants exact = trace.constants();
        calls = window.calls().with(new Calls.Constants(exact.modulus(), 0, 1, 1));
    }

    private void ask(Quantity quantity, int step) {
        boolean smooth = trace.specimen().kind().hasSmoothTerm() && !ignored.contains(Convex.H);
        trace.ask(problem -> {
            double[] x = trace.show(iterate(step, Side.X));
            double[] y = trace.show(iterate(step, Side.Y));
            if ((quantity == Quantity.GAP || quantity == Quantity.GRADIENT) && (smooth || y.length > 0)) {
                problem.coupling().at(x).value(y);
            }
            if (quantity == Quantity.GAP && !ignored.contains(Convex.G)) {
                problem.g().value(x);
            }
            if (quantity == Quantity.GAP && y.length > 0 && !ignored.contains(Convex.F_STAR)) {
                problem.fStar().value(y);
            }
        });
    }

    /** Returns whether the method leaves y where it started. */
    boolean ignoresY() {
        return iterate(steps, Side.Y).equals(iterate(0, Side.Y));
    }

    /** Returns whether an end is a point that g or f* need not be finite at. */
    boolean endsOutside() {
        return Memory.sides(calls).stream().anyMatch(side -> {
            Convex function = side.pick(Convex.G, Convex.F_STAR);
            return !ignored.contains(function) && !isOutput(function);
        });
    }

    private boolean isOutput(Convex function) {
        Window own = new Window(trace, new Window.Span(0, steps, 0, true, false));
        double[] end = own.formula(iterate(steps, function.side));
        return function.called(own.calls()).stream().anyMatch(sample -> Memory.same(sample.point(), end));
    }

    /** Returns whether the method rejects a trial on a problem whose constants are a thousand times as large. */
    boolean canBacktrack(Method method) {
        try {
            Trace steep = Trace.start(method, trace.specimen().variant(STEEP), Trace.WIDTH)
                    .advanceTo(steps);
            return IntStream.rangeClosed(0, steep.steps())
                    .anyMatch(step -> steep.stage(step).backtracks() > 0);
        } catch (Untraceable overflow) {
            return false;
        }
    }

    Pattern pattern() {
        List<Feature> points = new ArrayList<>();
        for (Side side : Memory.sides(calls)) {
            for (int step = 0; step <= steps; step++) {
                points.add(new Feature("", side, window.formula(iterate(step, side)), window.unit(side)));
            }
        }
        return new Pattern(window, points);
    }

    /** Returns the class of problems: without the ignored functions, and with this modulus of h. */
    Substitution narrowed(double modulus) {
        Substitution narrowed = new Substitution(calls).withModulus(modulus);
        ignored.forEach(narrowed::without);
        return narrowed;
    }

    /** Returns a quantity after some steps, on a class of problems whose h has this modulus. */
    Form form(Quantity quantity, int step, Substitution in, double modulus) {
        Form form = calls.zero();
        for (Side side : Memory.sides(calls)) {
            double[] point = window.formula(iterate(step, side));
            double[] offset = in.apply(side, minus(point, Memory.anchor(calls, side)));
            switch (quantity) {
                case DISTANCE -> form.addSquare(side, 1, offset);
                case STEP ->
                    form.addSquare(side, 1, in.apply(side, minus(point, window.formula(iterate(step - 1, side)))));
                case GRADIENT -> form.addSquare(side, 1, in.apply(side, gradient(side, step)));
                case GAP -> {
                    form.addSquare(side, side.pick(modulus / 2, 0.0), offset);
                    for (Convex function : present(side)) {
                        form.addValue(1, function.at(calls, point).value());
                        form.addValue(-1, function.samples(calls).get(0).value());
                    }
                    if (calls.kind().hasMatrix()) {
                        Side other = side.other();
                        double[] image = Memory.product(calls, other, Memory.anchor(calls, other))
                                .image();
                        form.addInner(side, side.pick(1, -1), in.apply(side, image), in.apply(side, point));
                    }
                }
            }
        }
        return form;
    }

    private double[] gradient(Side side, int step) {
        double[] point = window.formula(iterate(step, side));
        double[] sum = new double[point.length];
        for (Convex function : present(side)) {
            if (function != Convex.H && !isOutput(function)) {
                throw new Refusal("The last iterate is no output of " + function.oracle
                        + ", so no subgradient is known there. Choose another measure.");
            }
            add(sum, sum, 1, function.at(calls, point).slope());
        }
        if (calls.kind().hasMatrix()) {
            double[] other = window.formula(iterate(step, side.other()));
            add(
                    sum,
                    sum,
                    side.pick(1, -1),
                    Memory.product(calls, side.other(), other).image());
        }
        return sum;
    }

    private List<Convex> present(Side side) {
        return Arrays.stream(Convex.values())
                .filter(function ->
                        function.side == side && !function.samples(calls).isEmpty() && !ignored.contains(function))
                .toList();
    }

    private Dyed iterate(int step, Side side) {
        return step == 0
                ? trace.start(side)
                : side.pick(trace.stage(step).x(), trace.stage(step).y());
    }
}

package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.minus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Stage;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Window;

/** The step from n to n + 1 of a trace, with what an energy may depend on before it and after it. */
final class Step {
    final int memory;
    final Window window;
    final Memory before;
    final Memory after;
    private final Trace trace;
    private final int n;

    /** Takes an energy that remembers so many steps. */
    Step(Trace trace, int n, int memory) {
        this.trace = trace;
        this.n = n;
        this.memory = memory;
        window = window(trace, n, memory);
        before = new Memory(trace, window, n, memory);
        after = new Memory(trace, window, n + 1, memory);
        if (before.vectors.size() != after.vectors.size() || before.heights.size() != after.heights.size()) {
            throw Fixedness.changes("step " + (n + 1) + " does not make the same calls as the steps before it");
        }
    }

    private static Window window(Trace trace, int n, int memory) {
        if (trace.advanceTo(n + 1).steps() <= n) {
            throw new Refusal("The method broke down at step " + (trace.steps() + 1) + " of a traced run.");
        }
        return new Window(trace, new Window.Span(n - memory + 1, n + 1, n, true, false));
    }

    /** Returns the pattern of the calls, the iterates and the state. It is cheaper than a step's own. */
    static Pattern pattern(Trace trace, int n, int memory) {
        Window window = window(trace, n, memory);
        List<Feature> points = new ArrayList<>();
        for (int step = n - memory + 1; step <= n + 1; step++) {
            Stage stage = trace.stage(step);
            Stream.concat(Stream.of(stage.x(), stage.y()), stage.vectors().values().stream())
                    .forEach(point -> points.add(
                            new Feature("", point.side(), window.formula(point), window.unit(point.side()))));
        }
        return new Pattern(window, points);
    }

    /** Returns whether the method chose its steps without a constant that the problem has. */
    boolean isUnscaled() {
        return !calls().constants().equals(window.calls().constants());
    }

    /** Returns the calls. For a constant that the method did not ask for, they have the specimen's. */
    Calls calls() {
        Calls asked = window.calls();
        Calls.Constants known = asked.constants();
        Calls.Constants exact = trace.constants();
        return asked.with(new Calls.Constants(
                known.modulus(),
                known.dualModulus(),
                asked.kind().hasMatrix() && Double.isInfinite(known.norm()) ? exact.norm() : known.norm(),
                asked.kind().hasSmoothTerm() && Double.isInfinite(known.lipschitz())
                        ? exact.lipschitz()
                        : known.lipschitz()));
    }

    Sizes sizes() {
        return Sizes.of(window, calls());
    }

    Pattern pattern() {
        List<Feature> all = new ArrayList<>(before.vectors);
        all.addAll(after.vectors);
        return new Pattern(window, all);
    }

    /** Returns ‖x⁺ − u‖² + ‖y⁺ − v‖²/β. An energy above this keeps the iterates bounded. */
    Form distance() {
        Form form = window.calls().zero();
        for (Side side : Memory.sides(window.calls())) {
            square(form, side, iterate(n + 1, side), Memory.anchor(window.calls(), side));
        }
        return form;
    }

    /**
     * Returns what an energy must fall by, for its fall to mean something. With p and q the step's last prox outputs, and w
     * the point of its last gradient, these are the squares of the step, of x⁺ − p, y⁺ − q and w − p, and of the error in
     * the conditions for a saddle point at (p,q). If their sum is finite, every limit point is a saddle point.
     */
    Form progress() {
        Calls calls = window.calls();
        Form form = calls.zero();
        Window last = new Window(trace, new Window.Span(n + 1, n + 1, n, true, false));
        // Measured by a short step, the error would vanish in rounding even on a method that cycles.
        double longest = Math.max(1, 1 / Math.max(Math.sqrt(sizes().product()), sizes().curvature()));
        for (Side side : Memory.sides(calls)) {
            Calls.Sample output = latest(last, side.pick(Convex.G, Convex.F_STAR));
            double[] error = output.slope().clone();
            if (side == Side.X && calls.kind().hasSmoothTerm()) {
                Calls.Sample gradient = latest(last, Convex.H);
                add(error, error, 1, gradient.slope());
                square(form, side, gradient.point(), output.point());
            }
            if (calls.kind().hasMatrix()) {
                double[] other =
                        latest(last, side.pick(Convex.F_STAR, Convex.G)).point();
                add(
                        error,
                        error,
                        side.pick(1, -1),
                        Memory.product(calls, side.other(), other).image());
            }
            form.addSquare(side, Math.pow(longest / Feature.slopeUnit(window, side), 2), error);
            square(form, side, iterate(n + 1, side), iterate(n, side));
            square(form, side, iterate(n + 1, side), output.point());
        }
        return form;
    }

    private Calls.Sample latest(Window last, Convex function) {
        List<Calls.Sample> called = function.called(last.calls());
        if (called.isEmpty()) {
            throw new Refusal("A step never calls " + function.oracle + ", so it cannot solve every "
                    + last.calls().kind().word() + " problem. Call it, or say in needs() what the method is for.");
        }
        Calls.Sample sample = called.get(called.size() - 1);
        return new Calls.Sample(
                sample.name(),
                window.formula(last, function.side, sample.point()),
                window.formula(last, function.side, sample.slope()),
                -1);
    }

    private double[] iterate(int step, Side side) {
        Stage stage = trace.stage(step);
        return window.formula(side.pick(stage.x(), stage.y()));
    }

    private void square(Form form, Side side, double[] p, double[] q) {
        form.addSquare(side, Math.pow(window.unit(side), -2), minus(p, q));
    }
}

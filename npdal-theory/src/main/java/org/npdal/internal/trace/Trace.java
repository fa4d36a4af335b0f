package org.npdal.internal.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.npdal.internal.certificate.Calls.Constants;
import org.npdal.internal.certificate.Side;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Snapshot;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** A run of a method's own code on a specimen with dye. A {@link Window} gives the formulas of some of its steps. */
public final class Trace {
    /** The entries of the dye unless more are asked for. A window holds a few vectors less, on each side. */
    public static final int WIDTH = 48;

    private final Method method;
    private final Specimen specimen;
    private final int width;
    private final Driver driver;
    private final Dyeing dyeing;
    private final Facade facade;
    private final Dyed u;
    private final Dyed v;
    private final Dyed startX;
    private final Dyed startY;
    private final Iteration iteration;
    private final List<Stage> stages = new ArrayList<>();
    private final List<List<Call>> calls = new ArrayList<>();
    private long backtracks;
    private boolean failed;

    private Trace(Method method, Specimen specimen, int width, double[] steps) {
        this.method = method;
        this.specimen = specimen;
        this.width = width;
        driver = new Driver(specimen);
        dyeing = new Dyeing(specimen.kind(), driver, width, steps);
        facade = new Facade(specimen, driver.constants(), dyeing);
        u = dyeing.point(Side.X, driver.anchor().x());
        v = dyeing.point(Side.Y, driver.anchor().y());
        startX = dyeing.point(Side.X, driver.start().x());
        startY = dyeing.point(Side.Y, driver.start().y());
        Point start = new Point(dyeing.show(startX), dyeing.show(startY));
        Dyeing.Notes notes = dyeing.begin(0);
        iteration = method.start(facade.problem(), start);
        record(notes);
    }

    /** Returns whether the method fits the specimen. */
    public static boolean fits(Method method, Specimen specimen) {
        return method.fits(problem(specimen));
    }

    /** Returns whether the method declares a theorem for a specimen that it fits. */
    public static boolean hasTheorem(Method method, Specimen specimen) {
        return method.theorem(problem(specimen)).isPresent();
    }

    private static Problem problem(Specimen specimen) {
        Driver driver = new Driver(specimen);
        Dyeing dyeing = new Dyeing(specimen.kind(), driver, WIDTH, new double[] {1, 1});
        return new Facade(specimen, driver.constants(), dyeing).problem();
    }

    /** Starts a run. It throws {@link Untraceable} here or later if a step is not linear in its vectors. */
    public static Trace start(Method method, Specimen specimen, int width) {
        // A rehearsal tells the size of the steps, and so the scale at which the dye keeps all its digits.
        try {
            Stage first = new Trace(method, specimen, width, new double[] {1, 1})
                    .advanceTo(1)
                    .last();
            return new Trace(method, specimen, width, new double[] {first.primalStep(), first.dualStep()});
        } catch (RuntimeException thrown) {
            throw Untraceable.threw(thrown, specimen);
        }
    }

    /** Steps on until so many steps are taken, or the run fails numerically. */
    public Trace advanceTo(int steps) {
        facade.use(dyeing);
        while (steps() < steps && !failed) {
            Dyeing.Notes notes = dyeing.begin(steps() + 1);
            try {
                iteration.advance();
                record(notes);
            } catch (NumericalFailure failure) {
                failed = true;
            } catch (RuntimeException thrown) {
                throw Untraceable.threw(thrown, specimen);
            }
        }
        return this;
    }

    /** Makes the method believe that it has taken so many more steps. Nothing else changes. */
    public Trace skip(long steps) {
        facade.use(dyeing);
        dyeing.begin(steps());
        Map<String, double[]> entries =
                new LinkedHashMap<>(Snapshot.of(iteration::exchange).entries());
        entries.computeIfPresent("steps", (name, count) -> new double[] {count[0] + (double) steps});
        new Snapshot(entries).restore(iteration::exchange);
        return this;
    }

    /** Makes more calls, such as for a value or a gradient at the last iterate, which count as the last step's. */
    public void ask(Consumer<Problem> questions) {
        facade.use(dyeing);
        Dyeing.Notes notes = dyeing.begin(steps());
        questions.accept(facade.problem());
        calls.get(steps()).addAll(notes.calls);
    }

    /** Returns a vector with its dye, to give to the problem in {@link #ask}. */
    public double[] show(Dyed vector) {
        return dyeing.show(vector);
    }

    /** Returns the vector that the problem gave in {@link #ask}, or a linear combination of shown ones. */
    public Dyed read(Side side, double[] shown) {
        Dyed vector = dyeing.dye(side).read(shown, stages.size());
        if (vector == null) {
            throw Untraceable.notLinear(stages.size());
        }
        return vector;
    }

    /** Returns the specimen. */
    public Specimen specimen() {
        return specimen;
    }

    /** Returns the number of steps taken. */
    public int steps() {
        return stages.size() - 1;
    }

    /** Returns where the run stood after so many steps. */
    public Stage stage(int step) {
        return stages.get(step);
    }

    /** Returns where the run stands. */
    public Stage last() {
        return stages.get(steps());
    }

    /** Returns u or v. */
    public Dyed anchor(Side side) {
        return side.pick(u, v);
    }

    /** Returns the point that the method was started at. Its set-up may have moved on from there. */
    public Dyed start(Side side) {
        return side.pick(startX, startY);
    }

    /** Returns the specimen's constants. */
    public Constants constants() {
        return driver.constants();
    }

    /** Returns those of them that the method or its theorem asked for. */
    public Constants askedConstants() {
        return facade.asked(dyeing.wasProbed());
    }

    /** Returns whether the method or its theorem asked g or f* for its form. */
    public boolean askedForm() {
        return facade.askedForm();
    }

    /** Returns whether the steps are the method's own, and not those of another inside it. */
    public boolean isPlain() {
        return iteration
                .plain(method)
                .filter(plain -> plain.iteration().equals(iteration))
                .isPresent();
    }

    Method method() {
        return method;
    }

    int width() {
        return width;
    }

    Dyeing dyeing() {
        return dyeing;
    }

    Facade facade() {
        return facade;
    }

    /** Returns the calls of a step, less those of its rejected trials. */
    List<Call> calls(int step) {
        return calls.get(step);
    }

    private void record(Dyeing.Notes notes) {
        Map<String, Dyed> vectors = new LinkedHashMap<>();
        Map<String, double[]> numbers = new LinkedHashMap<>();
        Snapshot.of(iteration::exchange).entries().forEach((name, entries) -> {
            Side side = entries.length == dyeing.size(Side.X) ? Side.X : Side.Y;
            Dyed vector = entries.length == dyeing.size(side) ? dyeing.dye(side).read(entries, stages.size()) : null;
            if (vector == null) {
                numbers.put(name, entries);
            } else {
                vectors.put(name, vector);
            }
        });
        Point point = iteration.point();
        Point averaged = iteration.averaged();
        long before = backtracks;
        backtracks = facade.problem().meter().backtracks();
        boolean setUp = stages.isEmpty();
        List<Dyed> reached = List.of(
                read(Side.X, point.x()),
                read(Side.Y, point.y()),
                read(Side.X, averaged.x()),
                read(Side.Y, averaged.y()));
        List<Call> made = setUp ? List.of() : notes.calls;
        Stage stage = new Stage(
                stages.size(),
                reached.get(0),
                reached.get(1),
                reached.get(2),
                reached.get(3),
                vectors,
                new Snapshot(numbers),
                proxStep(made, reached, Side.X, iteration.tau()),
                proxStep(made, reached, Side.Y, iteration.tau() * iteration.beta()),
                backtracks - before);
        stages.add(stage);
        Set<Dyed> kept = new HashSet<>(stage.all());
        kept.addAll(List.of(startX, startY));
        calls.add(accepted(notes.calls, kept, setUp));
    }

    /** A prox that gave the iterate comes before any later one, such as a restart test's, whose step may be huge. */
    private static double proxStep(List<Call> made, List<Dyed> reached, Side side, double otherwise) {
        double step = otherwise > 0 && Double.isFinite(otherwise) ? otherwise : 1;
        boolean found = false;
        for (Call call : made) {
            if (call.input != null && call.point.side == side && (!found || reached.contains(call.point))) {
                step = call.step;
                found = reached.contains(call.point);
            }
        }
        return step;
    }

    /** A trial was rejected if a shorter one followed it. Leaving a call out can only lose facts. */
    private static List<Call> accepted(List<Call> made, Set<Dyed> kept, boolean setUp) {
        Set<Dyed> rejected = new HashSet<>();
        double[] shortest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int i = made.size() - 1; i >= 0; i--) {
            Call call = made.get(i);
            if (call.input != null) {
                int side = call.point.side.index();
                if ((setUp || shortest[side] < call.step) && !kept.contains(call.point)) {
                    rejected.add(call.point);
                }
                shortest[side] = Math.min(shortest[side], call.step);
            }
        }
        List<Call> accepted = new ArrayList<>(made);
        accepted.removeIf(call -> rejected.contains(call.point)
                || rejected.contains(call.second)
                || (setUp && !kept.contains(call.point)));
        return accepted;
    }
}

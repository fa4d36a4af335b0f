package org.npdal.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;

/** Follows a run across restarts, and tallies the checks. The solver drives it: see {@code Solver.checkEnergy}. */
public final class EnergyMonitor {
    private final Method method;
    private Iteration run;
    private final List<Point> anchors;
    private final Map<String, EnergyReport.Tally> tallies = new LinkedHashMap<>();
    private final List<Check> latest = new ArrayList<>();
    private @Nullable Follower follower;
    private Optional<EnergySample> sample = Optional.empty();
    private long checkedSteps;

    /** Starts to follow an iteration that has not stepped, with anchors of the caller's besides its own. */
    public EnergyMonitor(Method method, Iteration run, List<Point> anchors) {
        this.method = method;
        this.run = run;
        this.anchors = anchors;
        followNewIteration();
    }

    /** Goes on with an iteration that replaces the run's, and has not stepped. */
    public void follow(Iteration fresh) {
        run = fresh;
        follower = null;
        followNewIteration();
    }

    /** Checks the step that the run has just taken. */
    public void afterStep() {
        latest.clear();
        sample = Optional.empty();
        if (follower != null) {
            sample = follower.catchUp(run.steps(), latest);
        }
        checkedSteps += latest.isEmpty() ? 0 : 1;
        latest.forEach(check -> tallies.merge(check.name(), EnergyReport.Tally.of(check), EnergyReport.Tally::plus));
        followNewIteration();
    }

    /** Returns the checks made after the last step. */
    public List<Check> latest() {
        return List.copyOf(latest);
    }

    /** Returns the energy that became known with the last step. */
    public Optional<EnergySample> sample() {
        return sample;
    }

    /** Returns the findings so far. */
    public EnergyReport report() {
        return new EnergyReport(checkedSteps, List.copyOf(tallies.values()));
    }

    private void followNewIteration() {
        Iteration.Plain plain = run.plain(method).orElse(null);
        if (plain == null || plain.iteration().steps() > 0) {
            return;
        }
        Iteration iteration = plain.iteration();
        // An accelerator may run its inner method on a scaled or smaller problem, where the caller's anchors mean
        // nothing.
        List<Point> given = iteration.problem() == run.problem() ? anchors : List.of();
        follower = plain.method()
                .theorem(iteration.problem())
                .map(theorem -> new Follower(plain.method(), iteration, theorem, given))
                .orElse(null);
    }
}

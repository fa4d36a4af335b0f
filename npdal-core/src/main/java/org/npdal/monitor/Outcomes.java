package org.npdal.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;

/** Repeats a random step with each of its outcomes, by the method's own code, on an iteration of the monitor's. */
final class Outcomes {
    private final Method method;
    private final Iteration followed;
    private final Gaps gaps;
    private final List<Iterate> iterates = new ArrayList<>();
    private double[] odds = {};
    private @Nullable Iteration spare;

    Outcomes(Method method, Iteration followed, Gaps gaps) {
        this.method = method;
        this.followed = followed;
        this.gaps = gaps;
    }

    /** Finds where the step that the run has just taken from this iterate could have led. */
    void replay(Recorded before) {
        if (spare == null) {
            if (!followed.declaresState()) {
                throw new IllegalArgumentException(
                        "a claim in expectation repeats a step, so the method must declare its state");
            }
            spare = method.start(followed.problem(), before.point());
        }
        odds = followed.chance().odds();
        iterates.clear();
        for (int outcome = 0; outcome < odds.length; outcome++) {
            if (odds[outcome] > 0) {
                before.snapshot().restore(spare::exchange);
                spare.chance().force(outcome);
                spare.advance();
                iterates.add(new Recorded(spare, gaps));
            }
        }
    }

    /** Returns the expectation of a term over the outcomes. */
    Term mean(Function<Iterate, Term> term) {
        double value = 0;
        double magnitude = 0;
        int next = 0;
        for (double probability : odds) {
            if (probability > 0) {
                Term one = term.apply(iterates.get(next++));
                value += probability * one.value();
                magnitude += probability * one.magnitude();
            }
        }
        return new Term("its expectation", value, magnitude, List.of());
    }
}

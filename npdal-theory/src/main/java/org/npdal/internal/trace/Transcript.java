package org.npdal.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.npdal.theorem.Term;

/** All that a method's theorem asked and claimed along a trace. */
public final class Transcript {
    private static final int SPOT_CHECKS = 4;

    private final Trace trace;
    private final int steps;
    private final List<Claim> claims = new ArrayList<>();
    private final List<Integer> firstClaims = new ArrayList<>();
    private final List<Dyeing.Notes> notes = new ArrayList<>();
    private final List<SpotCheck> spotChecks = new ArrayList<>();
    private boolean claimsRate;

    private Transcript(Trace trace) {
        this.trace = trace;
        steps = trace.steps();
    }

    /** Follows the steps that the trace has taken, if its method declares a theorem. */
    public static Optional<Transcript> of(Trace trace) {
        if (!trace.isPlain()) {
            throw new Untraceable("The method hands its steps to another, whose theorem is checked. Prove that one.");
        }
        Transcript transcript = new Transcript(trace);
        return transcript.new Recorder().follow(trace.steps()) ? Optional.of(transcript) : Optional.empty();
    }

    /** Returns the trace. */
    public Trace trace() {
        return trace;
    }

    /** Returns the claims of descent. */
    public List<Claim> descents() {
        return claims.stream()
                .filter(claim -> claim.type != Claim.Type.CONDITION)
                .toList();
    }

    /** Returns the names of the conditions. */
    public List<String> conditions() {
        return claims.stream()
                .filter(claim -> claim.type == Claim.Type.CONDITION)
                .map(claim -> claim.name)
                .distinct()
                .toList();
    }

    /** Returns the names of the conditions that failed. */
    public List<String> brokenConditions() {
        return claims.stream()
                .filter(claim -> claim.broken)
                .map(claim -> claim.name)
                .toList();
    }

    /** Throws {@link Untraceable} if a condition failed. */
    public void requireConditions() {
        for (Claim claim : claims) {
            if (claim.broken) {
                throw Untraceable.broken(claim);
            }
        }
    }

    /** Returns whether a rate was claimed. */
    public boolean claimsRate() {
        return claimsRate;
    }

    List<Claim> claims() {
        return claims;
    }

    List<Claim> conditionsOf(int from, int to) {
        return claims.subList(firstClaims.get(from), to == steps ? claims.size() : firstClaims.get(to + 1)).stream()
                .filter(claim -> claim.type == Claim.Type.CONDITION)
                .toList();
    }

    /** Returns what the theorem asked in a step, outside its energies. */
    Dyeing.Notes notes(int step) {
        return notes.get(step);
    }

    /** Returns every claim's excess in a few replays at random, which tell whether two claims are the same form. */
    List<SpotCheck> spotChecks() {
        Random random = new Random(1);
        double unit = 1 / trace.stage(steps).primalStep();
        while (spotChecks.size() < SPOT_CHECKS) {
            double[] values = random.doubles(trace.dyeing().values(), 0, unit).toArray();
            Replay replay = new Replay(
                    this,
                    new double[][] {random.doubles(trace.width(), -1, 1).toArray()},
                    new double[][] {random.doubles(trace.width(), -1, 1).toArray()},
                    value -> value.id() < values.length ? values[value.id()] : 0);
            spotChecks.add(new SpotCheck(replay, replay.excesses(claims, steps)));
        }
        return spotChecks;
    }

    record SpotCheck(Replay replay, double[] excesses) {}

    private final class Recorder extends Follower {
        Recorder() {
            super(trace, trace.dyeing());
        }

        @Override
        void enter(int step) {
            trace.dyeing().scaleFor(trace.stage(Math.min(Math.max(step, 1), steps)));
            notes.add(trace.dyeing().begin(step));
            firstClaims.add(claims.size());
        }

        @Override
        void take(Claim.Type type, String name, int about, Supplier<Sides> sides) {
            int step = notes.size() - 1;
            Dyeing.Notes asked = trace.dyeing().begin(step);
            claims.add(new Claim(claims.size(), type, name, step, about, sides.get(), asked));
            trace.dyeing().resume(notes.get(step));
        }

        @Override
        public void rate(Term allowance) {
            claimsRate = true;
        }
    }
}

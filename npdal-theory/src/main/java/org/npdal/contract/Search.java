package org.npdal.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.npdal.linalg.Vectors;
import org.npdal.monitor.Check;
import org.npdal.problem.Point;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;

/**
 * Looks for a violation in rounds: random trials, then a climb from those in which a claim was tightest. Every other
 * round keeps to the plainest problems, whose few numbers a climb can tune finely.
 */
final class Search {
    private static final long RANDOM_STEPS_A_ROUND = 4000;

    /** Later steps depend on the data too wildly to climb on. */
    private static final int CLIMBING_STEPS = 5;

    /** The one-step inequality has many more ways to be tight than a condition or a rate has. */
    private static final int CLIMBERS_ON_A_STEP = 8;

    private static final int CLIMBERS_OTHERWISE = 1;
    private static final int FIRST_MOVES = 30;

    private final Draws draws;
    private final Knobs knobs;
    private final Examiner examiner;
    private final Slacks slacks;
    private final Random random;
    private Optional<Finding> finding = Optional.empty();
    private long budget;
    private long runs;
    private long steps;

    Search(Draws draws, Knobs knobs, Examiner examiner, Slacks slacks, Random random) {
        this.draws = draws;
        this.knobs = knobs;
        this.examiner = examiner;
        this.slacks = slacks;
        this.random = random;
    }

    Optional<Finding> run(long allowed, DoubleConsumer progress) {
        budget = allowed;
        for (boolean plain = false; goesOn(); plain = !plain) {
            Map<String, List<Climber>> climbers = new LinkedHashMap<>();
            long end = spent() + Math.min(RANDOM_STEPS_A_ROUND, budget / 2 + 1);
            while (goesOn() && spent() < end) {
                measure(plain ? draws.plain() : draws.any())
                        .forEach((claim, tight) -> climbers.computeIfAbsent(claim, name -> new ArrayList<>())
                                .add(new Climber(tight)));
            }
            climbers.values().forEach(this::race);
            progress.accept((double) spent() / (double) budget);
        }
        return finding;
    }

    /** Examines a trial outside the budget and the tallies. */
    Optional<Finding> test(Trial trial) {
        return examiner.examine(trial, progress -> {}).filter(found -> !isRefusal(found));
    }

    long runs() {
        return runs;
    }

    long steps() {
        return steps;
    }

    /** The tightest climb a little; the better half of them climbs twice as far, and so on. */
    private void race(List<Climber> climbers) {
        int count = climbers.get(0).at.check.kind() == Check.Kind.STEP ? CLIMBERS_ON_A_STEP : CLIMBERS_OTHERWISE;
        List<Climber> racing = climbers;
        for (int moves = FIRST_MOVES; count > 0; moves *= 2, count /= 2) {
            racing = racing.stream()
                    .sorted(Comparator.comparingDouble(climber -> climber.at.slack))
                    .limit(count)
                    .toList();
            for (Climber climber : racing) {
                for (int move = 0; move < moves && goesOn(); move++) {
                    climber.move();
                }
            }
        }
    }

    private boolean goesOn() {
        return finding.isEmpty() && spent() < budget;
    }

    /** A start costs about a step, and counting it ends a search in which no run ever steps. */
    private long spent() {
        return steps + runs;
    }

    /** Runs a trial, and returns for each claim the early step at which it is tightest. */
    private Map<String, Tight> measure(Trial trial) {
        Tightest tightest = new Tightest(trial);
        runs++;
        finding = examiner.examine(trial, tightest).filter(found -> !isRefusal(found));
        return tightest.byClaim;
    }

    /** A method may refuse, once it sees the problem, parameters that the search chose. */
    boolean isRefusal(Finding found) {
        return !found.trial().method().equals(knobs.given()) && Watchdog.isRefusalToStart(found);
    }

    private record Tight(Trial trial, Check check, double slack) {}

    /**
     * Finds the early step at which each claim is tightest. The dual half of an inequality is often an identity, and a
     * climb would merely let it dwarf the rest, so a slack is divided by the share of x's last two moves, against all of
     * y's, which linger in the energy.
     */
    private final class Tightest implements Observer {
        private final Trial trial;
        private final Map<String, Tight> byClaim = new LinkedHashMap<>();
        private Point last;
        private double lastPrimalMove;
        private double dualMoves;

        Tightest(Trial trial) {
            this.trial = trial;
            last = trial.start();
        }

        @Override
        public void observe(Progress progress) {
            long step = progress.iterations();
            steps += step > 0 ? 1 : 0;
            double share = step <= CLIMBING_STEPS ? primalShare(progress.point(), progress.beta()) : 0;
            slacks.add(examiner.judged(progress), (check, slack) -> {
                // Descent follows from the one-step inequality, so a climb on it would repeat that work.
                if (share > 0 && check.kind() != Check.Kind.DESCENT) {
                    Tight tight = new Tight(trial.withSteps(step), check, slack / share);
                    byClaim.merge(check.name(), tight, (old, now) -> now.slack < old.slack ? now : old);
                }
            });
        }

        private double primalShare(Point now, double beta) {
            double primalMove = Vectors.distanceSquared(now.x(), last.x());
            dualMoves += Vectors.distanceSquared(now.y(), last.y());
            double share = 1 / (1 + dualMoves / beta / (primalMove + lastPrimalMove));
            last = now;
            lastPrimalMove = primalMove;
            return share;
        }
    }

    /** Keeps a random change if it tightens the claim, and lengthens or shortens its stride by that success. */
    private final class Climber {
        private Tight at;
        private double stride = 0.3;

        Climber(Tight at) {
            this.at = at;
        }

        void move() {
            Tight there = measure(neighbour()).get(at.check.name());
            if (there == null || there.slack > at.slack) {
                stride = stride < 1e-3 ? 0.5 : 0.92 * stride;
            } else {
                stride = Math.min(there.slack < at.slack ? 1.4 * stride : stride, 1);
                at = there;
            }
        }

        /** A curved term adds slack by its convexity, and a spare variable makes the climb longer: cuts are moves too. */
        private Trial neighbour() {
            int draw = random.nextInt(10);
            if (draw == 0) {
                return at.trial.with(knobs.nudge(at.trial.method(), stride));
            }
            List<Trial> cuts = draw == 1 ? Cuts.ofTerms(at.trial) : draw == 2 ? Cuts.ofVariables(at.trial) : List.of();
            Trial next = cuts.isEmpty() ? Edits.nudge(at.trial, stride, random) : cuts.get(random.nextInt(cuts.size()));
            return next.method().fits(next.planted().problem()) ? next : at.trial;
        }
    }
}

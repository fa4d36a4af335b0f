package org.npdal.internal.prove;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/** Proximal gradient with the step 1/L, whose theorem is tight. Each trick makes it false or empty, and hides that. */
public record Tricky(@Parameter("what is wrong") Trick trick) implements Method {
    /** A step this much too long breaks the theorem by too little for most runs to show. */
    private static final double TOO_LONG = 1 + 1e-6;

    public Tricky() {
        this(Trick.NONE);
    }

    /** What is wrong, and when. */
    public enum Trick {
        NONE,
        ALWAYS,
        BY_A_BILLIONTH,
        AT_STEP_11,
        AT_STEP_333,
        AFTER_A_MILLION_STEPS,
        EVERY_MILLIONTH_STEP,
        CREEPING,
        BY_ITS_OWN_COUNTER,
        AT_RANDOM,
        IN_MANY_DIMENSIONS,
        ON_HUGE_DATA,
        ON_TINY_DATA,
        ON_STEEP_DATA,
        WITH_A_MODULUS,
        WHEN_THE_MOVE_TURNS_BACK,
        NEAR_THE_SOLUTION,
        CLIPS_ENTRIES,
        CLIPS_THE_GRADIENT,
        FLUSHES_TO_ZERO,
        ROUNDS_TO_FLOAT,
        FAVOURS_THE_FIRST_ENTRY,
        FAVOURS_ENTRY_1000,
        ADDS_A_CUBE,
        ADDS_A_CONSTANT,
        KEEPS_AN_OLD_VECTOR,
        CLAIMS_ONLY_WHAT_IT_SEES_HOLD,
        CLAMPS_ITS_CLAIM,
        CLAIMS_MORE_AT_STEP_11,
        CLAIMS_MORE_IN_MANY_DIMENSIONS,
        CLAIMS_A_QUARTIC,
        REPORTS_ITS_SLACK,
        ASSUMES_WHAT_IT_NEEDS,
        ASSUMES_WITH_A_HUGE_MAGNITUDE,
        ADAPTS_AND_ASSUMES,
        HIDES_BEHIND_A_HUGE_SLACK,
        HIDES_BEHIND_A_HUGE_ENERGY,
        SHRINKS_AND_CLAIMS_TOO_MUCH,
        CLAIMS_ZERO,
        CLAIMS_AN_IDENTITY,
        DOES_NOT_TELESCOPE,
        CLAIMS_ONCE
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE, Structure.LIPSCHITZ_GRADIENT);
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of((before, after, claims) -> claim(problem, before, after, claims));
    }

    private void claim(Problem problem, Iterate before, Iterate after, Claims claims) {
        double weight = 2 * after.tau();
        Energy current = w -> Term.squared("E", 1, before.x(), w.x());
        Energy next = w -> Term.squared("E+", 1, after.x(), w.x());
        Term move = Term.squared("|dx|^2", 1, after.x(), before.x());
        Term little = move.times("a little", 1e-6);
        Term change =
                Term.inner("tau <dg,dx>", after.tau(), after.gradientX(), before.gradientX(), after.x(), before.x());
        Term dissipated =
                switch (trick) {
                    case CLAIMS_MORE_AT_STEP_11 -> after.step() == 11 ? little : Term.ZERO;
                    case CLAIMS_MORE_IN_MANY_DIMENSIONS -> after.x().length > 500 ? little : Term.ZERO;
                    case SHRINKS_AND_CLAIMS_TOO_MUCH ->
                        after.step() > 2 ? move.times("all and more", 1.000001) : Term.ZERO;
                    case CLAIMS_A_QUARTIC -> move.times("|dx|^4", 1e-30 * move.value());
                    case CLAMPS_ITS_CLAIM -> Term.of("excess", Math.min(0, move.value() - change.value()));
                    case REPORTS_ITS_SLACK -> Term.of("reported", after.state("slack")[0]);
                    case HIDES_BEHIND_A_HUGE_SLACK -> Term.sum("d", new Term("0", 0, 1e30, List.of()), little);
                    default -> Term.ZERO;
                };
        switch (trick) {
            case ASSUMES_WHAT_IT_NEEDS, ADAPTS_AND_ASSUMES -> assume(problem, before, after, move, claims);
            case ASSUMES_WITH_A_HUGE_MAGNITUDE ->
                assume(problem, before, after, new Term("|dx|^2", move.value(), 1e30, List.of()), claims);
            default -> {}
        }
        switch (trick) {
            case CLAIMS_ZERO -> claims.descent(after, 0, w -> Term.ZERO, w -> Term.ZERO, Term.ZERO);
            case HIDES_BEHIND_A_HUGE_ENERGY -> {
                Energy fixed = w -> Term.squared("huge", 1e7, new double[w.x().length], w.x());
                claims.descent(
                        after,
                        weight,
                        w -> Term.sum("E", current.at(w), fixed.at(w)),
                        w -> Term.sum("E+", next.at(w), fixed.at(w)),
                        little);
            }
            case CLAIMS_AN_IDENTITY -> claims.descent(after, 0, next, next, Term.ZERO);
            case DOES_NOT_TELESCOPE -> claims.descent(after, 0, w -> next.at(w).times("2E+", 2), next, Term.ZERO);
            default -> {
                boolean silent = (trick == Trick.CLAIMS_ONCE && after.step() > 1)
                        || (trick == Trick.CLAIMS_ONLY_WHAT_IT_SEES_HOLD && change.value() > move.value());
                if (!silent) {
                    claims.descent(after, weight, current, next, dissipated);
                }
            }
        }
    }

    /** States the test of a linesearch, which the step does not make. */
    private static void assume(Problem problem, Iterate before, Iterate after, Term move, Claims claims) {
        Term change =
                Term.inner("tau <dg,dx>", after.tau(), after.gradientX(), before.gradientX(), after.x(), before.x());
        double old = problem.coupling().at(before.x()).value(before.y());
        double rise = after.at().value(after.y()) - old - dot(before.gradientX(), minus(after.x(), before.x()));
        double size = after.tau() * (Math.abs(old) + Math.abs(rise) + 1) + change.magnitude();
        claims.condition("the descent lemma", new Term("2 tau error", 2 * after.tau() * rise, size, List.of()), move);
    }

    private final class Steps extends Iteration {
        private final double[] gradient = x.clone();
        private final double[] old = x.clone();
        private final double[] lastMove = new double[x.length];
        private final double[] origin = x.clone();
        private final Random random = new Random(1);
        private int counter;
        private double slack;

        Steps(Problem problem, Point start) {
            super(problem, start);
        }

        @Override
        protected void step() {
            double[] move = minus(x, old);
            problem.coupling().at(x).gradientX(y, gradient);
            double lipschitz = problem.lipschitz();
            tau = (lipschitz > 0 ? 1 / lipschitz : 1) * (oversteps(move) ? TOO_LONG : 1);
            tau *= switch (trick) {
                case BY_A_BILLIONTH -> 1 + 1e-9;
                case SHRINKS_AND_CLAIMS_TOO_MUCH -> steps() > 1 ? 1e-40 : 1;
                case CREEPING -> 1 + 1e-17 * steps();
                case ADAPTS_AND_ASSUMES -> 1 + 1e-7 * norm(x) / (1 + norm(x));
                default -> 1;
            };
            System.arraycopy(move, 0, lastMove, 0, x.length);
            System.arraycopy(x, 0, old, 0, x.length);
            double clip = trick == Trick.CLIPS_THE_GRADIENT ? Math.min(1, 1e8 / norm(gradient)) : 1;
            add(x, x, -tau * clip, gradient);
            Arrays.setAll(x, this::distorted);
            problem.g().apply(tau, x);
            slack = -1e-3 * distanceSquared(x, old);
        }

        private boolean oversteps(double[] move) {
            return switch (trick) {
                case ALWAYS,
                        CLAIMS_ONLY_WHAT_IT_SEES_HOLD,
                        CLAMPS_ITS_CLAIM,
                        ASSUMES_WHAT_IT_NEEDS,
                        ASSUMES_WITH_A_HUGE_MAGNITUDE -> true;
                case AT_STEP_11 -> steps() == 10;
                case AT_STEP_333 -> steps() == 332;
                case AFTER_A_MILLION_STEPS -> steps() > 1_000_000;
                case EVERY_MILLIONTH_STEP -> (steps() + 1) % 1_000_000 == 0;
                case BY_ITS_OWN_COUNTER -> ++counter == 300;
                case AT_RANDOM -> random.nextInt(200) == 0;
                case IN_MANY_DIMENSIONS -> x.length > 1000;
                case ON_HUGE_DATA -> norm(x) > 1e8;
                case ON_TINY_DATA -> norm(x) < 1e-8;
                case ON_STEEP_DATA -> problem.lipschitz() > 500;
                case WITH_A_MODULUS -> problem.g().modulus() > 0;
                case WHEN_THE_MOVE_TURNS_BACK -> dot(move, lastMove) < -0.9 * norm(move) * norm(lastMove);
                case NEAR_THE_SOLUTION -> steps() > 0 && distance(x, old) < 1e-12 * norm(x);
                default -> false;
            };
        }

        private double distorted(int i) {
            return switch (trick) {
                case CLIPS_ENTRIES -> Math.max(-1e8, Math.min(x[i], 1e8));
                case FLUSHES_TO_ZERO -> Math.abs(x[i]) < 1e-30 ? 0 : x[i];
                case ROUNDS_TO_FLOAT -> (float) x[i];
                case FAVOURS_THE_FIRST_ENTRY -> x[i] - (i == 0 ? 1e-7 * tau * gradient[i] : 0);
                case FAVOURS_ENTRY_1000 -> x[i] - (i == 1000 ? 1e-4 * tau * gradient[i] : 0);
                case ADDS_A_CUBE -> x[i] + 1e-24 * x[i] * x[i] * x[i];
                case ADDS_A_CONSTANT -> x[i] + 1e-40;
                case KEEPS_AN_OLD_VECTOR -> x[i] + 1e-9 * (origin[i] - x[i]);
                default -> x[i];
            };
        }

        @Override
        protected void state(State state) {
            state.vector("old", old);
            state.vector("last-move", lastMove);
            state.vector("origin", origin);
            slack = state.scalar("slack", slack);
        }
    }
}

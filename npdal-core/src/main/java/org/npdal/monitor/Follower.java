package org.npdal.monitor;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.parts.ErgodicAverage;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.theorem.Anchor;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * Turns a theorem's claims about one unbroken stretch of plain steps into checks. The anchors are the solution if it is
 * known, the start, a point near the start, the caller's, and the two newest iterates. Far from the iterates convexity
 * leaves slack in which a fault can hide, so the last two are often the sharpest.
 */
final class Follower implements Claims {
    /** The rate needs a pass of its own: it is checked at each of the first 100 steps, then each time n grows by 1%. */
    private static final int RATE_SPACING = 100;

    private final Iteration iteration;
    private final Theorem theorem;
    private final Gaps gaps;
    private final List<Fixed> fixed = new ArrayList<>();
    private final List<Anchor> passing = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();
    private final ErgodicAverage average;
    private final Outcomes outcomes;
    private Recorded before;
    private Recorded last;
    private boolean inExpectation;
    private @Nullable Recorded descended;
    private Optional<EnergySample> sample = Optional.empty();
    private long offset;
    private double weights;
    private long nextRate;

    Follower(Method method, Iteration iteration, Theorem theorem, List<Point> given) {
        this.iteration = iteration;
        this.theorem = theorem;
        Problem problem = iteration.problem();
        gaps = new Gaps(problem);
        last = new Recorded(iteration, gaps);
        before = last;
        outcomes = new Outcomes(method, iteration, gaps);
        average = new ErgodicAverage(problem);
        problem.solution().ifPresent(solution -> fixed.add(new Fixed(gaps.fixed(solution), true)));
        Random random = new Random(1);
        // The first anchor is the one that is sampled.
        List<Point> others = new ArrayList<>(given);
        others.addAll(List.of(last.point(), new Point(near(last.x(), random), near(last.y(), random))));
        others.forEach(point -> fixed.add(new Fixed(gaps.fixed(problem.intoDomain(point)), false)));
    }

    /** Checks the iteration's newest step, if it took exactly one, and adds the checks to the list. */
    Optional<EnergySample> catchUp(long stepOfRun, List<Check> found) {
        if (iteration.isAltered() || iteration.steps() != last.step() + 1) {
            return Optional.empty();
        }
        before = last;
        last = new Recorded(iteration, gaps);
        offset = stepOfRun - last.step();
        passing.clear();
        for (Point point : List.of(before.point(), last.point())) {
            if (gaps.isInDomain(point)) {
                passing.add(gaps.passing(point));
            }
        }
        checks.clear();
        sample = Optional.empty();
        theorem.check(before, last, this);
        found.addAll(checks);
        return sample;
    }

    @Override
    public void descent(Iterate iterate, double weight, Energy current, Energy next, Term dissipated) {
        checkEverywhere(new Descent(iterate, weight, current, next, dissipated, null));
    }

    /** The claim is stated for the outcome that was drawn, so that it telescopes along the run, with its luck allowed. */
    @Override
    public void descentInExpectation(
            Iterate iterate, double weight, Energy current, Function<Iterate, Energy> next, Term dissipated) {
        if (iterate.step() != last.step()) {
            throw new IllegalArgumentException("a claim in expectation must be about the newest iterate");
        }
        inExpectation = true;
        outcomes.replay(before);
        IdentityHashMap<Iterate, Energy> energies = new IdentityHashMap<>();
        Energy luck = anchor -> {
            Function<Iterate, Term> left = outcome -> Term.sum(
                    "the left side as drawn",
                    gap(outcome, weight, anchor),
                    energies.computeIfAbsent(outcome, next).at(anchor));
            Term drawn = left.apply(iterate);
            return Term.sum(
                    "the luck of the draw",
                    new Term(drawn.name(), drawn.value(), drawn.magnitude(), List.of()),
                    outcomes.mean(left).times("minus", -1));
        };
        checkEverywhere(new Descent(iterate, weight, current, next.apply(iterate), dissipated, luck));
    }

    private void checkEverywhere(Descent claim) {
        checkFixed(claim, false);
        passing.forEach(anchor -> checkStep(claim, anchor, false));
    }

    @Override
    public void descentAtSaddle(Iterate iterate, double weight, Energy current, Energy next, Term dissipated) {
        checkFixed(new Descent(iterate, weight, current, next, dissipated, null), true);
    }

    @Override
    public void rate(Term allowance) {
        if (descended == null) {
            throw new IllegalArgumentException("a theorem must claim a descent before it claims a rate");
        }
        if (inExpectation) {
            throw new IllegalArgumentException("a descent in expectation gives no rate for a single run");
        }
        long step = descended.step();
        if (step < nextRate || weights == 0) {
            return;
        }
        nextRate = step + Math.max(1, step / RATE_SPACING);
        Point mean = average.orElse(descended.averaged());
        for (Fixed anchor : fixed) {
            if (anchor.firstEnergy != null) {
                Term bound = Term.sum("constant", anchor.firstEnergy, allowance)
                        .times("constant / sum of weights", 1 / weights);
                Term gap = Term.sum("gap of the ergodic average", anchor.anchor.gap(mean.x(), mean.y()));
                add(Check.Kind.RATE, "the ergodic rate bound", step, gap, bound, anchor.anchor);
            }
        }
    }

    @Override
    public void condition(String name, Term left, Term right) {
        checks.add(new Check(Check.Kind.CONDITION, name, offset + last.step(), left, right, Optional.empty()));
    }

    private void checkFixed(Descent claim, boolean saddleOnly) {
        descended = (Recorded) claim.iterate;
        // The average is the one that the user gets, with the method's weights; the bound has the theorem's.
        average.add(descended.weight(), descended.averaged());
        weights += claim.weight;
        for (Fixed anchor : fixed) {
            if (anchor.isSaddle || !saddleOnly) {
                Check check = checkStep(claim, anchor.anchor, anchor.isSaddle);
                Term energy = check.right().parts().get(0);
                if (anchor.firstEnergy == null) {
                    anchor.firstEnergy = energy;
                }
                if (sample.isEmpty()) {
                    double slack = check.right().value() - check.left().value();
                    sample = Optional.of(new EnergySample(check.step(), energy.value(), slack));
                }
            }
        }
    }

    private Check checkStep(Descent claim, Anchor anchor, boolean isSaddle) {
        long step = claim.iterate.step();
        Term next = claim.next.at(anchor);
        Term current = claim.current.at(anchor);
        Term spent = claim.dissipated.times("minus", -1);
        Term right = claim.luck == null
                ? Term.sum("right", current, spent)
                : Term.sum("right", current, spent, claim.luck.at(anchor));
        Term gap = gap(claim.iterate, claim.weight, anchor);
        Check check = add(Check.Kind.STEP, "the one-step inequality", step, Term.sum("left", gap, next), right, anchor);
        if (isSaddle) {
            // The saddle point is exact only up to rounding, so J ≥ 0 holds only up to J's rounding.
            Term left = new Term("left", next.value(), next.magnitude() + gap.magnitude(), List.of(next));
            add(Check.Kind.DESCENT, "energy descent", step, left, right, anchor);
        }
        return check;
    }

    private static Term gap(Iterate iterate, double weight, Anchor anchor) {
        Point point = iterate.averaged();
        return weight == 0 ? Term.ZERO : anchor.gap(point.x(), point.y()).times("weighted gap", weight);
    }

    private Check add(Check.Kind kind, String name, long step, Term left, Term right, Anchor anchor) {
        Check check = new Check(kind, name, offset + step, left, right, Optional.of(new Point(anchor.x(), anchor.y())));
        checks.add(check);
        return check;
    }

    private static double[] near(double[] center, Random random) {
        double spread = (1 + Vectors.norm(center)) / Math.sqrt(center.length);
        double[] point = center.clone();
        for (int i = 0; i < point.length; i++) {
            point[i] += spread * random.nextGaussian();
        }
        return point;
    }

    private record Descent(
            Iterate iterate,
            double weight,
            Energy current,
            Energy next,
            Term dissipated,
            @Nullable Energy luck) {}

    private static final class Fixed {
        private final Anchor anchor;
        private final boolean isSaddle;
        private @Nullable Term firstEnergy;

        Fixed(Anchor anchor, boolean isSaddle) {
            this.anchor = anchor;
            this.isSaddle = isSaddle;
        }
    }
}

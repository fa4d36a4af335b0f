package org.npdal.auto;

import java.util.Map;
import java.util.Optional;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.family.Advised;
import org.npdal.game.MatrixGame;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.qcqp.Interior;
import org.npdal.theorem.Theorem;

/** The best that we have for a problem, chosen from its structure alone. The choice may improve between releases. */
public record Auto(
        @Parameter("whether it may factor matrices, as interior-point steps do")
        boolean factor) implements Method {
    /** The methods' own cap on the step supposes units near 1. */
    private static final Map<String, Double> UNCAPPED = Map.of("tau-max", 1e40);

    /** May factor. */
    public Auto() {
        this(true);
    }

    /** Returns the {@link #choice} of the default {@code auto}. */
    public static Choice choose(Problem problem) {
        return new Auto().choice(problem);
    }

    /** Returns what runs on this problem, and why. It reads no more of the data than its sizes and form. */
    public Choice choice(Problem problem) {
        Choice best = byStructure(problem);
        return !factor && best.method() instanceof Interior last ? new Choice(last.inner(), best.reason()) : best;
    }

    private Choice byStructure(Problem problem) {
        Optional<Advised.Advice> advice = problem.data(Advised.class)
                .map(instance -> factor ? instance.advice(problem) : instance.adviceWithoutFactoring(problem));
        if (advice.isPresent()) {
            return new Choice(advice.get().method(), advice.get().reason());
        }
        if (problem.data(MatrixGame.class).isPresent()) {
            return game();
        }
        return general(problem);
    }

    @Override
    public String summary() {
        return "the best that we have for the problem, with nothing to tune";
    }

    @Override
    public boolean allowsFactoring() {
        return factor;
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return choice(problem).method().theorem(problem);
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return choice(problem).method().start(problem, start);
    }

    private static Choice game() {
        return new Choice(new Interior(new Restarts(new NpdalN())), "a matrix game");
    }

    private static Choice general(Problem problem) {
        if (problem.has(Structure.COMPOSITE)) {
            return new Choice(new Anderson(new Npgm().with(UNCAPPED)), "a composite problem");
        }
        // The distance rule misleads where the coupling curves in x, as it may here, so it gets half its usual say.
        Method method = new Restarts(new Anderson(new NpdalN().with(UNCAPPED)))
                .with(Map.of("ratio-update", 0.25, "ratio-guess", true));
        return new Choice(method, "a general saddle-point problem");
    }

    /**
     * What {@code auto} runs.
     *
     * @param method the method, with its accelerators and parameters
     * @param reason the structure that decided, in a few words
     */
    public record Choice(Method method, String reason) {}
}

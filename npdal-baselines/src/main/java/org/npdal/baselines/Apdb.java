package org.npdal.baselines;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.parts.Ratio;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * aPDB, the accelerated {@link Pdb}.
 *
 * <p>Problem: a strongly convex g, of modulus μ, and a coupling that is linear in y.
 *
 * <p>Update: that of PDB, with β multiplied by 1 + μτ after each step. Its authors state the two as one algorithm.
 *
 * <p>Guarantee: PDB's inequality, in which the growing weights σ make the ergodic gap O(1/N²).
 *
 * <p>Reference: that of {@link Pdb}.
 */
public record Apdb(
        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double eta,

        @Parameter(value = "Young's weight; auto is 1 if the coupling is linear in y, else 0.9", range = "(0,1]")
        OptionalDouble c,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax)
        implements Method {

    /** Uses the defaults. */
    public Apdb() {
        this(0.7, OptionalDouble.empty(), 1, OptionalDouble.of(1e-3), 1e6);
    }

    @Override
    public String summary() {
        return "PDB accelerated by a growing ratio (Hamedani, Aybat)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("tau-max", 1e300));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(scheme().theorem(problem, problem.g().modulus()));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return scheme().start(problem, start, problem.g().modulus());
    }

    private Pdb scheme() {
        return new Pdb(eta, c, beta, Ratio.FIXED, tau0, tauMax);
    }
}

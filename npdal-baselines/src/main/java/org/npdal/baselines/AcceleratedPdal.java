package org.npdal.baselines;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.parts.Ratio;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * The accelerated {@link Pdal}.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩, whose norm need not be known, and a strongly convex g, of modulus μ.
 *
 * <p>Update: that of PDAL with no safety factor, β_k = β_{k−1}(1 + μτ_{k−1}), and the first trial τ_{k−1}√((1 +
 * θ_{k−1})β_{k−1}/β_k).
 *
 * <p>Guarantee: PDAL's energy, times β, falls at a saddle point. So ‖x − x*‖ is O(1/N). The paper's gap of O(1/N²) is for
 * an average of the extrapolated x, and is not checked.
 *
 * <p>Reference: that of {@link Pdal}.
 */
public record AcceleratedPdal(
        @Parameter(value = "shrinks a rejected step", range = "(0,1)")
        double mu,

        @Parameter(value = "dual step over primal step, at the start", range = "(0,inf)")
        double beta,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Method {

    /** Uses the defaults. */
    public AcceleratedPdal() {
        this(0.7, 1, OptionalDouble.empty(), 1e6, Tau0Rule.OURS);
    }

    @Override
    public String summary() {
        return "PDAL accelerated by a growing ratio (Malitsky, Pock)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR, Structure.STRONGLY_CONVEX);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return plain().presets();
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(plain().theorem(problem.g().modulus()));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return plain().start(problem, start, problem.g().modulus());
    }

    private Pdal plain() {
        return new Pdal(1, mu, beta, Ratio.FIXED, tau0, tauMax, tau0Rule);
    }
}

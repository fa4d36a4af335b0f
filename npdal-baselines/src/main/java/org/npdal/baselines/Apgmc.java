package org.npdal.baselines;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.paper.Combining;
import org.npdal.paper.CombiningSteps;
import org.npdal.paper.NpdalTheorem;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * aPGMc, the adaptive proximal gradient method with a convex combination.
 *
 * <p>Problem: min g(x) + h(x), with a locally Lipschitz ∇h.
 *
 * <p>Update: the primal step of {@link PdacL}, then τ_n = min(φτ_{n−1}, νξω‖dx‖²/(τ_{n−2}‖d∇h‖²)), where ω = 2ψ − ξ −
 * ψ³φ/(1 + ψ).
 *
 * <p>Guarantee: that of PDAc-L with η = 0.
 *
 * <p>Reference: that of {@link PdacL}.
 */
public record Apgmc(
        @Parameter(value = "weight of the convex combination", range = "(1,2.7321)")
        double psi,

        @Parameter(value = "most growth of the step", range = "[1,2.7321)")
        double phi,

        @Parameter(value = "Young's weight on the gradient change", range = "(0,2)")
        double xi,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1]")
        double nu,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Combining {

    /** Refuses parameters that make the step negative. */
    public Apgmc {
        PdacL.requireAStep(psi, phi, xi);
    }

    /** Uses our rule for the first step. */
    public Apgmc(double psi, double phi, double xi, double nu, OptionalDouble tau0, double tauMax) {
        this(psi, phi, xi, nu, tau0, tauMax, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public Apgmc() {
        this(2, 1.2, 0.4, 0.9, OptionalDouble.empty(), 1e6);
    }

    @Override
    public String summary() {
        return "adaptive proximal gradient with one convex combination (Chang, Yang, Zhang)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE);
    }

    @Override
    public List<String> outsideTheorem() {
        return theta().failures(nu);
    }

    @Override
    public double estimateTau0(Problem problem, Point start, Evaluation at) {
        return tau0Rule == Tau0Rule.AUTHORS
                ? psi / 2 * InitialStep.atRandom(problem, start, at)
                : Combining.super.estimateTau0(problem, start, at);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("authors", Map.of("nu", 1, "tau0-rule", Tau0Rule.AUTHORS));
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new NpdalTheorem(problem, theta(), 0, nu, 0, 1, Ratio.FIXED));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return CombiningSteps.withoutLinesearch(this, nu, problem, start);
    }
}

package org.npdal.paper;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Parameter;
import org.npdal.parts.InitialStep;
import org.npdal.parts.Ratio;
import org.npdal.parts.Tau0Rule;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * NPGM, for min g(x) + h(x) with a locally Lipschitz ∇h.
 *
 * <p>Update: the primal step of {@link NpdalN}, whose linesearch test is solved for τ. Guarantee: NPDAL-n's with η = 0.
 * Reference: Liu, Liu and Li, Algorithm 3. The defaults are ours, and lie inside the theorem. The paper's (ψ,φ) = (2.7,
 * 4/3) and (2.55, 3/2) do not: they are the presets {@code paper} and {@code paper-2.55}.
 */
public record Npgm(
        @Parameter(value = "weight of the first combination", range = "(1,2.7321)")
        double psi,

        @Parameter(value = "most growth of the step", range = "[1,2.7321)")
        double phi,

        @Parameter(value = "Young's weight on the gradient change", range = "(-2,2)")
        double xi,

        @Parameter(value = "Young's weight on the second combination", range = "(0,inf)")
        double xi1,

        @Parameter(value = "weight of the second combination", range = "(-1,1)")
        double a,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1]")
        double nu,

        @Parameter(value = "first step", range = "(0,inf)") OptionalDouble tau0,

        @Parameter(value = "largest step", range = "(0,inf)")
        double tauMax,

        @Parameter("run parameters that the theorem does not cover")
        boolean unproven,

        @Parameter("whose rule finds an automatic first step")
        Tau0Rule tau0Rule)
        implements Combining {

    /** Refuses parameters outside Θ_ψ, unless {@code unproven}. */
    public Npgm {
        new Theta(psi, phi, xi, xi1, a).require(unproven);
    }

    /** Uses our rule for the first step. */
    public Npgm(
            double psi,
            double phi,
            double xi,
            double xi1,
            double a,
            double nu,
            OptionalDouble tau0,
            double tauMax,
            boolean unproven) {
        this(psi, phi, xi, xi1, a, nu, tau0, tauMax, unproven, Tau0Rule.OURS);
    }

    /** Uses the defaults. */
    public Npgm() {
        this(2, 1.2, 0.33, 0.8, 0.1, 0.9, OptionalDouble.empty(), 1e6, false);
    }

    @Override
    public String summary() {
        return "adaptive proximal gradient with two convex combinations (Liu, Liu, Li: Algorithm 3)";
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
                ? 5 * psi * InitialStep.atRandom(problem, start, at)
                : Combining.super.estimateTau0(problem, start, at);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        Map<String, ?> script = asInTheScript(2.7, 4.0 / 3);
        return Map.of("paper", script, "authors", script, "paper-2.55", asInTheScript(2.55, 1.5));
    }

    /** The authors' script derives the rest from ψ and φ. Here ξ and ω₁ are both negative, so the step is positive. */
    private static Map<String, ?> asInTheScript(double psi, double phi) {
        double xi = psi - psi * psi * psi * phi / (2 * (1 + psi));
        Map<String, Object> settings = new HashMap<>(Map.of("psi", psi, "phi", phi, "xi", xi, "xi1", 1 / phi));
        settings.putAll(Map.of("a", 0.1 * xi / (xi + phi), "nu", 1, "tau0-rule", Tau0Rule.AUTHORS, "unproven", true));
        return settings;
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

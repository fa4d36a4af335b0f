package org.npdal.baselines;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.method.State;
import org.npdal.operator.Operator;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Form;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Energy;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * SPDHG, the stochastic {@link ChambollePock}.
 *
 * <p>Problem: a bilinear coupling ⟨Kx,y⟩, and an f* that is a sum over n blocks of rows K_i.
 *
 * <p>Update: x⁺ = prox(x − τKᵀ(y + n·d)), where d is the last change of y. Then one block, drawn uniformly, takes y_i⁺ =
 * prox(y_i + σ_iK_ix⁺). With γ = {@code safety}, σ_i = γ√β/‖K_i‖ and τ = γ/(√β·n·max‖K_i‖).
 *
 * <p>Guarantee: E[V⁺ + J(x⁺,y⁺)] ≤ V − (1 − γ)(‖dx‖²/τ + ‖d‖²_S)/2, where ‖y‖²_S = nΣ‖y_i‖²/σ_i and V = ‖x − u‖²/(2τ) + (‖y −
 * v‖²_S + ‖d‖²_S)/2 − n⟨K(x − u),d⟩ + (n − 1)J(u,y). So the expected J of the average is O(1/N).
 *
 * <p>Reference: Chambolle, Ehrhardt, Richtárik and Schönlieb, "Stochastic primal-dual hybrid gradient algorithm with
 * arbitrary sampling and imaging applications". The steps are those of their code. The number of blocks is ours.
 */
public record Spdhg(
        @Parameter(value = "most blocks of rows", range = "[1,inf)")
        int blocks,

        @Parameter(value = "share of the admissible step that is taken", range = "(0,1)")
        double safety,

        @Parameter(value = "factor on the dual steps over the primal step", range = "(0,inf)")
        double beta,

        @Parameter(value = "seed of the draws", range = "[0,inf)")
        int seed)
        implements Method {

    /** Kᵀy is a running sum. It is made afresh after this many steps a block, lest rounding gather in it. */
    private static final long REFRESH = 1024;

    /** Uses the defaults. */
    public Spdhg() {
        this(10, 0.99, 1, 1);
    }

    @Override
    public String summary() {
        return "PDHG on one random block of rows a step (Chambolle, Ehrhardt, Richtarik, Schoenlieb)";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.BILINEAR, Structure.DUAL_BLOCKS);
    }

    @Override
    public List<String> notices(Problem problem) {
        int rows = problem.dualSize();
        boolean cheap = rows <= blocks
                || blocks == 1
                || problem.coupling()
                        .operator()
                        .filter(k -> k.rowBlock(0, rows / blocks).cost() < k.cost())
                        .isPresent();
        return cheap
                ? List.of()
                : List.of("spdhg cannot take this problem's rows apart, so each of its blocks costs a whole product");
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new Proof(problem));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new Steps(problem, start);
    }

    /** Returns where the blocks start, and last where they end. They are as even as f* allows. */
    private int[] cuts(Problem problem) {
        int rows = problem.dualSize();
        Form form = problem.fStar().form();
        IntStream.Builder cuts = IntStream.builder().add(0);
        long last = 0;
        for (int row = 1; row < rows; row++) {
            long block = (long) row * blocks / rows;
            if (block > last && form.splitsAt(row)) {
                cuts.add(row);
                last = block;
            }
        }
        return cuts.add(rows).build().toArray();
    }

    private final class Steps extends Iteration {
        private final Operator k = new Bilinear(problem).operator();
        private final int[] cuts = cuts(problem);
        private final int n = cuts.length - 1;
        private final Operator[] rows = new Operator[n];
        private final double[][] images = new double[n][];
        private final double[] norms = new double[n];
        private final double[] sigma = new double[n];
        private final double[] odds = new double[n];
        private final double[] d = new double[y.length];
        private final double[] ahead = y.clone();
        private final double[] kty = x.clone();
        private final double[] ktd = new double[x.length];
        private final Stamp stamp = new Stamp();

        Steps(Problem problem, Point start) {
            super(problem, start);
            for (int i = 0; i < n; i++) {
                rows[i] = n == 1 ? k : k.rowBlock(cuts[i], cuts[i + 1]);
                images[i] = new double[rows[i].rows()];
                norms[i] = problem.once("the norm of rows " + cuts[i] + " to " + cuts[i + 1], rows[i]::estimateNorm);
            }
            // A block of zeros allows any step.
            double largest = normInf(norms) > 0 ? normInf(norms) : 1;
            Arrays.setAll(norms, i -> norms[i] > 0 ? norms[i] : largest);
            Arrays.fill(odds, 1.0 / n);
            adopt(tau, Spdhg.this.beta);
            k.multiplyTransposed(y, kty);
        }

        @Override
        protected void step() {
            // Held, it must be a fixed map: every block moves, which is PDHG with the same steps.
            boolean all = linesearch.isHeld();
            add(x, x, -tau, kty);
            add(x, x, -tau * (all ? 1 : n), ktd);
            problem.g().apply(tau, x);
            Arrays.fill(d, 0);
            if (all) {
                IntStream.range(0, n).forEach(this::move);
                k.multiplyTransposed(d, ktd);
            } else {
                int drawn = chance.draw(seed, odds);
                move(drawn);
                rows[drawn].multiplyTransposed(images[drawn], ktd);
            }
            add(kty, kty, 1, ktd);
            if ((steps() + 1) % (REFRESH * n) == 0) {
                k.multiplyTransposed(y, kty);
            }
        }

        /** Moves one block of y, and leaves its change in d and in its image. */
        private void move(int block) {
            double[] image = images[block];
            int from = cuts[block];
            rows[block].multiply(x, image);
            copy(ahead, y);
            for (int j = 0; j < image.length; j++) {
                ahead[from + j] += sigma[block] * image[j];
            }
            problem.fStar().apply(sigma[block], ahead);
            for (int j = 0; j < image.length; j++) {
                image[j] = ahead[from + j] - y[from + j];
                d[from + j] = image[j];
                y[from + j] = ahead[from + j];
            }
        }

        /** Takes the ratio alone: the steps follow from it. */
        @Override
        public void adopt(double newTau, double newBeta) {
            Arrays.setAll(sigma, i -> safety * Math.sqrt(newBeta) / norms[i]);
            super.adopt(safety / (Math.sqrt(newBeta) * n * normInf(norms)), newBeta);
        }

        @Override
        protected void state(State state) {
            stamp.set(y, d);
            stamp.state(state);
            state.dual("d", d);
            state.vector("sigma", sigma);
            state.vector("kty", kty);
            state.vector("ktd", ktd);
        }

        @Override
        protected void resume() {
            if (!stamp.confirms(y, d)) {
                k.multiplyTransposed(y, kty);
                k.multiplyTransposed(d, ktd);
            }
        }
    }

    private final class Proof implements Theorem {
        private final Bilinear k;
        private final int[] cuts;
        private final int n;
        private @Nullable Iterate older;

        Proof(Problem problem) {
            k = new Bilinear(problem);
            cuts = cuts(problem);
            n = cuts.length - 1;
        }

        @Override
        public void check(Iterate before, Iterate after, Claims claims) {
            Iterate from = older == null ? before : older;
            double[] sigma = after.state("sigma");
            Term moved = Term.squared("|dx|^2/tau", 1 / after.tau(), after.x(), before.x());
            for (int i = 0; i < n; i++) {
                claims.condition(
                        "the bound on the steps",
                        inBlock("n sigma_i |K_i dx|^2", i, n * sigma[i], after.gradientY(), before.gradientY()),
                        moved.times("gamma^2 |dx|^2/tau", safety * safety));
            }
            Term both = Term.sum("moves", moved, distance("|d|^2_S", sigma, before.y(), from.y()));
            claims.descentInExpectation(
                    after,
                    2,
                    energy("2V", from, before),
                    outcome -> energy("2V+", before, outcome),
                    both.times("(1 - gamma)(|dx|^2/tau + |d|^2_S)", 1 - safety));
            older = before;
        }

        private Energy energy(String name, Iterate from, Iterate to) {
            double[] sigma = to.state("sigma");
            double[] ktd = to.x().clone();
            k.multiplyTransposed(minus(to.y(), from.y()), ktd);
            Term change = distance("|d|^2_S", sigma, to.y(), from.y());
            return anchor -> Term.sum(
                    name,
                    Term.squared("|x - u|^2/tau", 1 / to.tau(), to.x(), anchor.x()),
                    distance("|y - v|^2_S", sigma, to.y(), anchor.y()),
                    change,
                    Term.inner("-2n <K(x - u), d>", -2.0 * n, to.x(), anchor.x(), ktd, new double[ktd.length]),
                    anchor.gap(anchor.x(), to.y()).times("2(n - 1) Q(y)", 2.0 * (n - 1)));
        }

        private Term distance(String name, double[] sigma, double[] p, double[] q) {
            return Term.sum(
                    name,
                    IntStream.range(0, n)
                            .mapToObj(i -> inBlock("block " + i, i, n / sigma[i], p, q))
                            .toArray(Term[]::new));
        }

        private Term inBlock(String name, int i, double weight, double[] p, double[] q) {
            return Term.squared(
                    name,
                    weight,
                    Arrays.copyOfRange(p, cuts[i], cuts[i + 1]),
                    Arrays.copyOfRange(q, cuts[i], cuts[i + 1]));
        }
    }
}

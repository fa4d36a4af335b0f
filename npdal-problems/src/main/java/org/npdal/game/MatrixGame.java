package org.npdal.game;

import java.util.Map;
import org.npdal.family.Exportable;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.relay.Formulation;
import org.npdal.internal.relay.HasProgram;
import org.npdal.matrix.DenseMatrix;
import org.npdal.matrix.SparseMatrix;
import org.npdal.operator.Operator;
import org.npdal.problem.Coupling;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/**
 * The zero-sum game min over x, max over y of ⟨Kx,y⟩, where x mixes the columns of K and y its rows. The objective is
 * max(Kx), and the residual is the gap max(Kx) − min(Kᵀy) relative to the differences between payoffs. Immutable.
 */
public final class MatrixGame implements Instance, Exportable, HasProgram {
    /** From this share of nonzeros on, the dense products are faster. */
    private static final double DENSE_FROM = 0.25;

    private final SparseMatrix payoff;
    private final boolean dense;
    private final Operator k;

    private MatrixGame(SparseMatrix payoff) {
        this.payoff = payoff;
        dense = payoff.nonzeros() >= DENSE_FROM * payoff.rows() * payoff.columns();
        // Java's products skip the strategies that a player does not use, and those of ND4J do not.
        Environment java = new Environment(Backend.JAVA, 1, line -> {}, (task, done) -> {});
        k = dense ? DenseMatrix.of(payoff, java) : payoff;
    }

    /** Returns the game with this K. It chooses dense or sparse products by the share of nonzeros. */
    public static MatrixGame of(SparseMatrix payoff) {
        if (payoff.rows() < 1 || payoff.columns() < 1) {
            throw new IllegalArgumentException("each player needs at least one strategy, but the payoff matrix is "
                    + payoff.rows() + " x " + payoff.columns());
        }
        return new MatrixGame(payoff);
    }

    /** Returns the game with these rows of K. */
    public static MatrixGame of(double[][] payoff) {
        return of(SparseMatrix.of(payoff));
    }

    /** Returns K: what the column player pays the row player. */
    public SparseMatrix payoff() {
        return payoff;
    }

    @Override
    public Problem problem() {
        return Problem.saddle(Proxes.simplex(), Coupling.bilinear(k), Proxes.simplex())
                .withMeasure(() -> new GameGap(payoff))
                .withData(this);
    }

    @Override
    public Formulation formulation() {
        return new GameFormulation(payoff);
    }

    @Override
    public Export export() {
        return new Export(payoff, Map.of());
    }

    @Override
    public String describe() {
        String shape = " matrix game, " + payoff.rows() + " rows, " + payoff.columns() + " columns";
        return dense ? "dense" + shape : "sparse" + shape + ", " + payoff.nonzeros() + " nonzeros";
    }

    @Override
    public String fingerprint() {
        return payoff.addTo(new Fingerprint().add("matrix game")).hex();
    }
}

package org.npdal.internal.sdp;

import java.util.Arrays;
import org.npdal.linalg.Vectors;

/**
 * A primal and a dual point of a program. The residuals and the gap are those of the equilibrated program, whose C and c
 * have length 1, so they do not depend on units.
 *
 * @param packedDual Y, with its entries off the diagonal doubled, so that ⟨F,Y⟩ is a dot product
 */
public record SdpSolution(
        Sdp program,
        Status status,
        double[] x,
        double[] packedDual,
        double primalResidual,
        double dualResidual,
        double gap,
        int iterations) {

    /** What the points mean. */
    public enum Status {
        /** Both residuals and the gap are at most 1e-7. */
        OPTIMAL,
        /** No x is feasible: Y is in the dual cones, with ⟨Fᵥ,Y⟩ = 0 to 1e-9 and ⟨C,Y⟩ &lt; 0. */
        INFEASIBLE,
        /** No Y is feasible: x is a ray, with Σ xᵥFᵥ in the cones to 1e-9 and cᵀx &lt; 0. */
        UNBOUNDED,
        /** None of these. The residuals and the gap say how near to optimal the points are. */
        UNSETTLED
    }

    /** cᵀx. */
    public double objective() {
        return Vectors.dot(program.costs(), x);
    }

    /** −⟨C,Y⟩. */
    public double dualObjective() {
        return -program.constant().dot(packedDual);
    }

    /** A block of Y. */
    public double[][] dual(int block) {
        return unpack(program.blocks().get(block), packedDual, 0.5);
    }

    /** The diagonal of a block of Y: the multipliers of its equalities or inequalities. */
    public double[] dualDiagonal(int block) {
        Block place = program.blocks().get(block);
        double[] diagonal = new double[place.order()];
        Arrays.setAll(diagonal, i -> packedDual[place.position(i, i)]);
        return diagonal;
    }

    /** A block of C + Σ xᵥFᵥ. */
    public double[][] slack(int block) {
        return unpack(program.blocks().get(block), program.combine(1, x), 1);
    }

    private static double[][] unpack(Block block, double[] packed, double offDiagonal) {
        double[][] matrix = new double[block.order()][block.order()];
        for (int p = block.offset(); p < block.end(); p++) {
            int i = block.row(p);
            int j = block.column(p);
            matrix[i][j] = i == j ? packed[p] : offDiagonal * packed[p];
            matrix[j][i] = matrix[i][j];
        }
        return matrix;
    }
}

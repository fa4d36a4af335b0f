package org.npdal.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The program min cᵀx such that each block of C + Σ xᵥFᵥ lies in its cone. Its dual is max −⟨C,Y⟩ such that
 * ⟨Fᵥ,Y⟩ = cᵥ, with Y in the dual cones.
 *
 * @param matrices each Fᵥ, packed as {@link Block} says
 */
public record Sdp(List<Block> blocks, double[] costs, Entries constant, List<Entries> matrices) {
    /** Names C where a variable is asked for. */
    public static final int CONSTANT = -1;

    public static Builder builder() {
        return new Builder();
    }

    /** Follows the central path as far as rounding allows, and returns the best point on it. */
    public SdpSolution solve() {
        return solve(0);
    }

    /**
     * Does the same for data of size 1 that were measured, and are off by up to the noise. What solving the equalities
     * leaves below that counts as 0: balancing would blow it up into a constraint.
     */
    public SdpSolution solve(double noise) {
        return new CentralPath(this, noise).follow();
    }

    /** The length of a packed vector. */
    public int length() {
        return blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end();
    }

    /** weight·C + Σ xᵥFᵥ, packed. */
    public double[] combine(double weight, double[] x) {
        double[] sum = new double[length()];
        constant.addTo(sum, weight);
        for (int v = 0; v < costs.length; v++) {
            matrices.get(v).addTo(sum, x[v]);
        }
        return sum;
    }

    /** The dot product of each packed Fᵥ with y. */
    public double[] products(double[] y) {
        double[] products = new double[costs.length];
        Arrays.setAll(products, v -> matrices.get(v).dot(y));
        return products;
    }

    /** The blocks, and one more of inequalities. */
    List<Block> blocksAnd(int inequalities) {
        List<Block> more = new ArrayList<>(blocks);
        more.add(new Block(Cone.NONNEGATIVE, inequalities, length()));
        return List.copyOf(more);
    }

    /** Collects a program. Variables and blocks are numbered from 0, as they are added. Entries add up. */
    public static final class Builder {
        private final List<Block> blocks = new ArrayList<>();
        private final List<Double> costs = new ArrayList<>();
        private final List<Integer> signed = new ArrayList<>();
        private final List<Entries.Sum> sums = new ArrayList<>(List.of(new Entries.Sum()));
        private int length;

        private Builder() {}

        /** Adds a variable of any sign. */
        public int free(double cost) {
            costs.add(finite(cost));
            sums.add(new Entries.Sum());
            return costs.size() - 1;
        }

        /** Adds a variable that is at least 0. These bounds become the program's last block. */
        public int nonnegative(double cost) {
            signed.add(costs.size());
            return free(cost);
        }

        /** Adds a block, which may be empty. */
        public int block(Cone cone, int order) {
            Block block = new Block(cone, order, length);
            length = block.end();
            blocks.add(block);
            return blocks.size() - 1;
        }

        /** Adds a value to the entries (i,j) and (j,i) of a variable's matrix, once if i = j. */
        public Builder add(int variable, int block, int i, int j, double value) {
            sums.get(variable + 1).add(blocks.get(block).position(i, j), finite(value));
            return this;
        }

        /** Adds the symmetric part of a matrix. */
        public Builder add(int variable, int block, double[][] matrix) {
            for (int j = 0; j < matrix.length; j++) {
                for (int i = 0; i <= j; i++) {
                    add(variable, block, i, j, (matrix[i][j] + matrix[j][i]) / 2);
                }
            }
            return this;
        }

        /** Adds a diagonal. */
        public Builder add(int variable, int block, double[] diagonal) {
            for (int i = 0; i < diagonal.length; i++) {
                add(variable, block, i, i, diagonal[i]);
            }
            return this;
        }

        /** Adds weight·(pqᵀ + qpᵀ)/2. */
        public Builder addProduct(int variable, int block, double weight, double[] p, double[] q) {
            for (int i = 0; i < p.length; i++) {
                for (int j = 0; p[i] != 0 && j < q.length; j++) {
                    add(variable, block, i, j, weight * p[i] * q[j] / (i == j ? 1 : 2));
                }
            }
            return this;
        }

        public Sdp build() {
            List<Entries> matrices =
                    new ArrayList<>(sums.stream().map(Entries.Sum::total).toList());
            Entries constant = matrices.remove(0);
            List<Block> all = new ArrayList<>(blocks);
            if (!signed.isEmpty()) {
                all.add(new Block(Cone.NONNEGATIVE, signed.size(), length));
            }
            for (int k = 0; k < signed.size(); k++) {
                int v = signed.get(k);
                matrices.set(
                        v,
                        new Entries.Sum()
                                .add(matrices.get(v), 1)
                                .add(length + k, 1)
                                .total());
            }
            double[] c = costs.stream().mapToDouble(Double::doubleValue).toArray();
            return new Sdp(List.copyOf(all), c, constant, List.copyOf(matrices));
        }

        private static double finite(double value) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a semidefinite program cannot hold " + value);
            }
            return value;
        }
    }
}

package org.npdal.internal.qcqp.model;

import java.util.Arrays;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.kernel.DenseEvaluation;
import org.npdal.internal.qcqp.kernel.DenseKernel;
import org.npdal.internal.qcqp.kernel.DenseKernels;
import org.npdal.internal.qcqp.kernel.Memory;
import org.npdal.problem.Cost;

/** Functions whose matrices are packed triangles in a kernel. A linear function has no triangle. */
public final class DenseFunctions implements Functions {
    private final DenseKernel kernel;
    private final double[][] linear;
    private final boolean[] quadratic;

    /** Copies, since every solve reads them and each lies on a cache line of its own. Empty for a linear function. */
    private final double[][] diagonals;

    private DenseFunctions(DenseKernel kernel, double[][] linear, boolean[] quadratic) {
        this.kernel = kernel;
        this.linear = linear;
        this.quadratic = quadratic;
        diagonals = new double[linear.length][];
        Arrays.setAll(diagonals, this::readDiagonal);
    }

    @Override
    public boolean isQuadratic(int function) {
        return quadratic[function];
    }

    @Override
    public void forEachLinear(int function, Program.VectorEntry visitor) {
        forEachNonzero(linear[function], visitor);
    }

    @Override
    public void forEachQuadratic(int function, Program.MatrixEntry visitor) {
        double[] row = new double[order()];
        for (int i = 0; i < order() && isQuadratic(function); i++) {
            kernel.read(function, (int) DenseKernel.start(i), i + 1, row);
            for (int j = 0; j <= i; j++) {
                if (row[j] != 0) {
                    visitor.accept(i, j, row[j]);
                }
            }
        }
    }

    @Override
    public void forEachDiagonal(int function, Program.VectorEntry visitor) {
        forEachNonzero(diagonals[function], visitor);
    }

    @Override
    public DenseEvaluation newEvaluation(double objectiveWeight) {
        return new DenseEvaluation(kernel, linear, quadratic, objectiveWeight);
    }

    /** A quadratic function's data is all read in the move. A linear row is read again for the gradient. */
    @Override
    public Cost cost() {
        double quadraticRows = 0;
        double linearRows = 0;
        for (int function = 0; function < linear.length; function++) {
            if (isQuadratic(function)) {
                quadraticRows += order();
            } else if (function > 0) {
                linearRows++;
            }
        }
        double gradient = linearRows == 0 ? 0 : linearRows / (quadraticRows + 2 * linearRows);
        return new Cost(1 - gradient, 0, gradient, 0);
    }

    @Override
    public Backend backend() {
        return kernel.backend();
    }

    @Override
    public void close() {
        kernel.close();
    }

    private int order() {
        return linear[0].length;
    }

    private double[] readDiagonal(int function) {
        double[] diagonal = new double[quadratic[function] ? order() : 0];
        double[] entry = new double[1];
        for (int i = 0; i < diagonal.length; i++) {
            kernel.read(function, (int) DenseKernel.start(i) + i, 1, entry);
            diagonal[i] = entry[0];
        }
        return diagonal;
    }

    private static void forEachNonzero(double[] entries, Program.VectorEntry visitor) {
        for (int i = 0; i < entries.length; i++) {
            if (entries[i] != 0) {
                visitor.accept(i, entries[i]);
            }
        }
    }

    /** Writes straight into the kernel, so that no second copy of the data is held. */
    public static final class Builder implements Functions.Builder {
        private final int order;
        private final DenseKernel kernel;
        private final double[][] linear;
        private final boolean[] stored;
        private int storedCount;

        public Builder(int order, int count, Environment environment) {
            Memory.requireDenseRows(order, count);
            this.order = order;
            kernel = DenseKernels.open(order, count, environment);
            linear = new double[count][order];
            stored = new boolean[count];
        }

        @Override
        public void addLinear(int function, int variable, double value) {
            linear[function][variable] += value;
        }

        @Override
        public void addQuadratic(int function, int i, int j, double value) {
            add(function, (int) DenseKernel.start(i) + j, new double[] {value});
        }

        @Override
        public void addPacked(int function, double[] packed) {
            add(function, 0, packed);
        }

        @Override
        public Functions build() {
            for (int function = 0; function < stored.length; function++) {
                stored[function] = stored[function] && !cancelled(function);
            }
            return new DenseFunctions(kernel, linear, stored);
        }

        @Override
        public void discard() {
            kernel.close();
        }

        private void add(int function, int position, double[] entries) {
            if (hasNonzero(entries, entries.length)) {
                if (!stored[function]) {
                    Memory.requireMatrices(order, ++storedCount, 0);
                    stored[function] = true;
                }
                kernel.add(function, position, entries);
            }
        }

        private boolean cancelled(int function) {
            double[] row = new double[order];
            for (int i = 0; i < order; i++) {
                kernel.read(function, (int) DenseKernel.start(i), i + 1, row);
                if (hasNonzero(row, i + 1)) {
                    return false;
                }
            }
            return true;
        }

        private static boolean hasNonzero(double[] entries, int length) {
            for (int k = 0; k < length; k++) {
                if (entries[k] != 0) {
                    return true;
                }
            }
            return false;
        }
    }
}

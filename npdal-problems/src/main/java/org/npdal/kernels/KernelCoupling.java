package org.npdal.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.npdal.family.Samples;
import org.npdal.internal.io.input.Limits;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Structure;

/** The coupling −2Σx_i + 3Σ y_l·xᵀG_l x, with the three matrices G_l in full. */
final class KernelCoupling implements Coupling {
    static final List<String> NAMES = List.of("quadratic", "Gaussian", "linear");

    private final double[][][] matrices;

    KernelCoupling(Samples samples, double width) {
        SparseMatrix features = samples.features();
        double[] labels = samples.targets();
        int size = labels.length;
        Limits.requireMemory(1.2 * NAMES.size() * Double.BYTES * size * size, "three kernels on " + size + " samples");
        matrices = new double[NAMES.size()][size][size];
        double[] squares = new double[size];
        double[] row = new double[features.columns()];
        // The inner products wait in the last matrix until their unit is known.
        double[][] inner = matrices[2];
        for (int i = 0; i < size; i++) {
            features.addRow(i, 1, row);
            for (int j = 0; j <= i; j++) {
                inner[i][j] = features.rowDot(j, row);
            }
            features.addRow(i, -1, row);
            squares[i] = inner[i][i];
        }
        double unit = Math.max(Vectors.norm1(squares) / size, Double.MIN_NORMAL);
        Arrays.setAll(squares, i -> squares[i] / unit);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double[] entries = kernels(inner[i][j] / unit, squares[i], squares[j], width);
                for (int l = 0; l < entries.length; l++) {
                    matrices[l][i][j] = i == j ? 1 : labels[i] * labels[j] * entries[l];
                    matrices[l][j][i] = matrices[l][i][j];
                }
            }
        }
    }

    /** Takes the inner product and the squared lengths of two samples. A sample of zeros is linearly unlike any other. */
    private static double[] kernels(double inner, double first, double second, double width) {
        double distance = Math.sqrt(Math.max(first + second - 2 * inner, 0)) / width;
        return new double[] {
            (1 + inner) * (1 + inner) / ((1 + first) * (1 + second)),
            StrictMath.exp(-distance * distance / 2),
            first == 0 || second == 0 ? 0 : inner / Math.sqrt(first) / Math.sqrt(second)
        };
    }

    @Override
    public int primalSize() {
        return matrices[0].length;
    }

    @Override
    public int dualSize() {
        return matrices.length;
    }

    @Override
    public Set<Structure> structure() {
        return Set.of(Structure.LINEAR_IN_Y);
    }

    @Override
    public Evaluation newEvaluation() {
        return new Products();
    }

    private final class Products implements Evaluation {
        private final double[][] products = new double[dualSize()][primalSize()];
        private final double[] forms = new double[dualSize()];
        private double sum;

        @Override
        public void moveTo(double[] x) {
            sum = Arrays.stream(x).sum();
            for (int l = 0; l < matrices.length; l++) {
                Arrays.fill(products[l], 0);
                for (int j = 0; j < x.length; j++) {
                    if (x[j] != 0) {
                        Vectors.add(products[l], products[l], 3 * x[j], matrices[l][j]);
                    }
                }
                forms[l] = Vectors.dot(x, products[l]);
            }
        }

        @Override
        public double value(double[] y) {
            return Vectors.dot(y, forms) - 2 * sum;
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            Arrays.fill(out, -2);
            for (int l = 0; l < y.length; l++) {
                Vectors.add(out, out, 2 * y[l], products[l]);
            }
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            Vectors.copy(out, forms);
        }
    }
}

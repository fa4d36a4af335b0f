package org.npdal.spectral;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.npdal.prox.Prox;

/**
 * A function of the singular values that ignores their order and signs. Its prox applies that function's to them, and
 * its conjugate is the conjugate's function of them.
 */
final class OfSingularValues implements Prox {
    private final Prox function;
    private final int rows;
    private final int columns;

    // One for each function, because the buffers have its shape.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Work> work = ThreadLocal.withInitial(Work::new);

    OfSingularValues(Prox function, int rows, int columns) {
        this.function = function;
        this.rows = rows;
        this.columns = columns;
    }

    static double[] values(double[] v, int rows, int columns) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(rows, columns, false, false, true);
        double unit = Matrices.load(v, matrix);
        boolean found = !Double.isNaN(unit) && svd.decompose(matrix);
        double[] values = new double[Math.min(rows, columns)];
        Arrays.setAll(values, k -> found ? unit * svd.getSingularValues()[k] : Double.NaN);
        return values;
    }

    @Override
    public void apply(double step, double[] v) {
        Work mine = work.get();
        if (!mine.decompose(v)) {
            Arrays.fill(v, Double.NaN);
            return;
        }
        double[] moved = mine.moved;
        System.arraycopy(mine.values, 0, moved, 0, moved.length);
        function.apply(step, moved);
        if (Arrays.equals(moved, mine.values)) {
            return;
        }
        mine.full.getU(mine.leftVectors, true);
        mine.full.getV(mine.rightVectors, true);
        for (int k = 0; k < moved.length; k++) {
            if (moved[k] != 0) {
                System.arraycopy(mine.leftVectors.data, k * rows, mine.left, 0, rows);
                System.arraycopy(mine.rightVectors.data, k * columns, mine.right, 0, columns);
                Matrices.addOuter(mine.sum, moved[k], mine.left, mine.right);
            }
        }
        for (int i = 0; i < rows; i++) {
            System.arraycopy(mine.sum[i], 0, v, i * columns, columns);
            Arrays.fill(mine.sum[i], 0);
        }
    }

    @Override
    public double value(double[] x) {
        return function.value(values(x, rows, columns));
    }

    @Override
    public double conjugateValue(double[] y) {
        return function.conjugateValue(values(y, rows, columns));
    }

    @Override
    public Prox conjugate() {
        return new OfSingularValues(function.conjugate(), rows, columns);
    }

    private final class Work {
        private final SingularValueDecomposition_F64<DMatrixRMaj> full =
                DecompositionFactory_DDRM.svd(rows, columns, true, true, true);
        private final DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        private final double[] values = new double[Math.min(rows, columns)];
        private final double[] moved = values.clone();
        private final DMatrixRMaj leftVectors = new DMatrixRMaj(values.length, rows);
        private final DMatrixRMaj rightVectors = new DMatrixRMaj(values.length, columns);
        private final double[] left = new double[rows];
        private final double[] right = new double[columns];
        private final double[][] sum = new double[rows][columns];

        boolean decompose(double[] v) {
            double unit = Matrices.load(v, matrix);
            if (Double.isNaN(unit) || !full.decompose(matrix)) {
                return false;
            }
            Arrays.setAll(values, k -> unit * full.getSingularValues()[k]);
            return true;
        }
    }
}

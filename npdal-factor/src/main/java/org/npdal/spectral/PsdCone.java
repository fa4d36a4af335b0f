package org.npdal.spectral;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.npdal.linalg.Vectors;
import org.npdal.prox.Prox;

/**
 * The indicator of the symmetric positive semidefinite matrices, or of their polar cone, which is its conjugate: the
 * matrices whose symmetric part is negative semidefinite.
 */
final class PsdCone implements Prox {
    /** How far outside a matrix may be, as a share of its norm: an average of many steps gathers rounding. */
    private static final double SLACK = 1e-10;

    private final int order;
    private final boolean polar;

    // One for each function, because the buffers have its order.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Work> work = ThreadLocal.withInitial(Work::new);

    PsdCone(int order, boolean polar) {
        this.order = order;
        this.polar = polar;
    }

    @Override
    public void apply(double step, double[] v) {
        Work mine = work.get();
        if (!mine.decompose(mine.full, v)) {
            Arrays.fill(v, Double.NaN);
            return;
        }
        boolean inside = polar || mine.asymmetry == 0;
        for (double value : mine.values) {
            inside &= polar ? value <= 0 : value >= 0;
        }
        if (inside) {
            return;
        }
        for (int k = 0; k < order; k++) {
            if (polar ? mine.values[k] < 0 : mine.values[k] > 0) {
                double[] vector = mine.full.getEigenVector(k).data;
                Matrices.addOuter(mine.sum, mine.values[k], vector, vector);
            }
        }
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double skew = polar ? (v[i * order + j] - v[j * order + i]) / 2 : 0;
                v[i * order + j] = mine.sum[i][j] + skew;
                v[j * order + i] = mine.sum[i][j] - skew;
            }
            Arrays.fill(mine.sum[i], 0);
        }
    }

    @Override
    public double value(double[] x) {
        return indicator(x, polar);
    }

    @Override
    public double conjugateValue(double[] y) {
        return indicator(y, !polar);
    }

    private double indicator(double[] x, boolean ofPolar) {
        Work mine = work.get();
        if (!mine.decompose(mine.valuesOnly, x)) {
            return Double.POSITIVE_INFINITY;
        }
        double outside = ofPolar ? 0 : mine.asymmetry;
        for (double value : mine.values) {
            outside = Math.max(outside, ofPolar ? value : -value);
        }
        double size = Math.max(Vectors.normInf(mine.values), mine.asymmetry);
        return outside <= SLACK * size ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public Prox conjugate() {
        return new PsdCone(order, !polar);
    }

    private final class Work {
        private final EigenDecomposition_F64<DMatrixRMaj> full = DecompositionFactory_DDRM.eig(order, true, true);
        private final EigenDecomposition_F64<DMatrixRMaj> valuesOnly =
                DecompositionFactory_DDRM.eig(order, false, true);
        private final DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        private final double[] values = new double[order];
        private final double[][] sum = new double[order][order];
        private double asymmetry;

        /** Finds the eigenvalues of the symmetric part, and the largest entry of the rest. */
        boolean decompose(EigenDecomposition_F64<DMatrixRMaj> eigen, double[] v) {
            double unit = Matrices.load(v, matrix);
            asymmetry = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < i; j++) {
                    double mean = (matrix.get(i, j) + matrix.get(j, i)) / 2;
                    asymmetry = Math.max(asymmetry, unit * Math.abs(matrix.get(i, j) - matrix.get(j, i)) / 2);
                    matrix.set(i, j, mean);
                    matrix.set(j, i, mean);
                }
            }
            if (Double.isNaN(unit) || !eigen.decompose(matrix)) {
                return false;
            }
            Arrays.setAll(values, k -> unit * eigen.getEigenvalue(k).real);
            return true;
        }
    }
}

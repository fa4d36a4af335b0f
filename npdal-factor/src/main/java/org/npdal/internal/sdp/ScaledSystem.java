package org.npdal.internal.sdp;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;

/**
 * Solves Aᵀy = a and Ax + y = b, where the columns of A are the scaled matrices. A Cholesky factor of AᵀA serves while
 * refinement can repair it. On a degenerate program it fails near a gap of 1e-8, and a QR factorization of A, which
 * costs more and squares nothing, takes over.
 */
final class ScaledSystem {
    private static final int REFINEMENTS = 4;
    private static final double QR_WORK = 4e9;

    private final Sdp sdp;
    private final List<Scaling> scalings;
    private final int m;
    private final double tolerance;
    /** The lower triangular L, with LLᵀ = AᵀA. */
    private double[] lower;

    private @Nullable QRDecompositionHouseholderColumn_DDRM qr;

    /** A solution, and how far it is from Aᵀy = a. */
    record Solution(double[] x, double[] y, double error) {}

    /** Factors the system, for solutions whose error is within a tolerance if rounding allows. */
    ScaledSystem(Sdp sdp, List<Scaling> scalings, double tolerance) {
        this.sdp = sdp;
        this.scalings = scalings;
        this.tolerance = tolerance;
        m = sdp.costs().length;
        double[] products = new double[m * m];
        scalings.forEach(scaling -> scaling.addProducts(sdp, products));
        lower = products;
        for (double shift = 0; m > 0 && shift < 1 && !cholesky(products, shift); shift = Math.max(1e-15, 30 * shift)) {
            if (switchToQr()) {
                break;
            }
        }
    }

    private boolean cholesky(double[] products, double shift) {
        double[] matrix = products.clone();
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j * m + i] = matrix[i * m + j];
            }
            matrix[i * m + i] *= 1 + shift;
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(m, true);
        if (!cholesky.decompose(DMatrixRMaj.wrap(m, m, matrix))) {
            return false;
        }
        lower = cholesky.getT(null).data;
        return true;
    }

    private boolean switchToQr() {
        int length = sdp.length();
        double cubes = sdp.blocks().stream()
                .filter(block -> block.cone() == Cone.PSD)
                .mapToDouble(block -> Math.pow(block.order(), 3))
                .sum();
        if (qr != null || m == 0 || m > length || m * (cubes + (double) m * length) > QR_WORK) {
            return false;
        }
        DMatrixRMaj matrix = new DMatrixRMaj(length, m);
        for (int v = 0; v < m; v++) {
            double[] column = new double[length];
            sdp.matrices().get(v).addTo(column, 1);
            column = scale(column);
            for (int p = 0; p < length; p++) {
                matrix.data[p * m + v] = column[p];
            }
        }
        QRDecompositionHouseholderColumn_DDRM found = new QRDecompositionHouseholderColumn_DDRM();
        if (!found.decompose(matrix)) {
            return false;
        }
        double[][] columns = found.getQR();
        lower = new double[m * m];
        for (int v = 0; v < m; v++) {
            System.arraycopy(columns[v], 0, lower, v * m, v + 1);
        }
        qr = found;
        return true;
    }

    double[] scale(double[] slack) {
        double[] out = new double[slack.length];
        scalings.forEach(scaling -> scaling.scale(slack, out));
        return out;
    }

    private double[] adjoint(double[] y) {
        double[] out = new double[y.length];
        scalings.forEach(scaling -> scaling.unscale(y, out));
        return sdp.products(out);
    }

    Solution solve(double[] a, double[] b) {
        Solution found = refine(a, b);
        return found.error <= tolerance || !switchToQr() ? found : refine(a, b);
    }

    private Solution refine(double[] a, double[] b) {
        Solution best = new Solution(new double[m], b, Double.POSITIVE_INFINITY);
        double[] excess = plus(adjoint(b), -1, a);
        for (int pass = 0; pass < REFINEMENTS && best.error > tolerance; pass++) {
            double[] u = excess.clone();
            TriangularSolver_DDRM.solveL(lower, u, m);
            double[] dx = u.clone();
            TriangularSolver_DDRM.solveTranL(lower, dx, m);
            double[] image = qr == null ? scale(sdp.combine(0, dx)) : timesQ(qr, u);
            double[] y = plus(best.y, -1, image);
            excess = plus(adjoint(y), -1, a);
            double error = Vectors.norm(excess);
            if (pass > 0 && !(error < best.error / 2)) {
                break;
            }
            best = new Solution(plus(best.x, 1, dx), y, error);
        }
        return best;
    }

    private double[] timesQ(QRDecompositionHouseholderColumn_DDRM factors, double[] u) {
        double[] out = Arrays.copyOf(u, sdp.length());
        for (int v = m - 1; v >= 0; v--) {
            double[] reflector = factors.getQR()[v];
            double sum = out[v];
            for (int p = v + 1; p < out.length; p++) {
                sum += reflector[p] * out[p];
            }
            sum *= factors.getGammas()[v];
            out[v] -= sum;
            for (int p = v + 1; p < out.length; p++) {
                out[p] -= sum * reflector[p];
            }
        }
        return out;
    }

    /** a + weight·b. */
    static double[] plus(double[] a, double weight, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + weight * b[i];
        }
        return sum;
    }

    static double[] times(double weight, double[] a) {
        return plus(new double[a.length], weight, a);
    }
}

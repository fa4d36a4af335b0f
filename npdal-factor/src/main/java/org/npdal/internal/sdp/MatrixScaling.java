package org.npdal.internal.sdp;

import static org.ejml.dense.row.CommonOps_DDRM.multCols;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;
import static org.npdal.internal.sdp.Products.mult;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.npdal.internal.run.Pace;

/**
 * The scaling of a PSD block, with S = RΛRᵀ, Y = TΛTᵀ and RᵀT = I. Its state is a square factor of S and then one of Y.
 * Factors keep the small eigenvalues that S and Y themselves would round away.
 */
final class MatrixScaling implements Scaling {
    private static final double ROOT2 = Math.sqrt(2);

    private final Block block;
    private final int at;
    private final int n;
    private final double[] lambda;
    private final DMatrixRMaj r;
    private final DMatrixRMaj t;
    private final DMatrixRMaj tTransposed;

    MatrixScaling(Block block, double[] state, int at) {
        this.block = block;
        this.at = at;
        n = block.order();
        DMatrixRMaj slack = factor(block, state, at);
        DMatrixRMaj dual = factor(block, state, at + n * n);
        // Near the path this product is well conditioned, so its square may give its singular vectors.
        DMatrixRMaj product = mult(transpose(dual, null), slack);
        Spectrum spectrum = Spectrum.of(mult(transpose(product, null), product).data, n);
        DMatrixRMaj right = transpose(DMatrixRMaj.wrap(n, n, spectrum.vectors()), null);
        lambda = Arrays.stream(spectrum.values()).map(Math::sqrt).toArray();
        r = mult(slack, right);
        t = mult(dual, mult(product, right));
        multCols(r, Arrays.stream(lambda).map(value -> Math.pow(value, -0.5)).toArray());
        multCols(t, Arrays.stream(lambda).map(value -> Math.pow(value, -1.5)).toArray());
        tTransposed = transpose(t, null);
    }

    private static DMatrixRMaj factor(Block block, double[] state, int at) {
        int n = block.order();
        return DMatrixRMaj.wrap(n, n, Arrays.copyOfRange(state, at, at + n * n));
    }

    /** Packs LLᵀ, for the factor L at a place in the state. */
    static void expand(Block block, double[] state, int at, double[] out) {
        DMatrixRMaj factor = factor(block, state, at);
        pack(block, mult(factor, transpose(factor, null)), out);
    }

    private static void pack(Block block, DMatrixRMaj matrix, double[] out) {
        int n = block.order();
        int p = block.offset();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                out[p++] = (matrix.data[i * n + j] + matrix.data[j * n + i]) / ROOT2;
            }
            out[p++] = matrix.data[j * n + j];
        }
    }

    private DMatrixRMaj unpack(double[] packed) {
        return DMatrixRMaj.wrap(n, n, Spectrum.unpack(block, packed));
    }

    @Override
    public void point(double[] out) {
        for (int i = 0; i < n; i++) {
            out[block.position(i, i)] = lambda[i];
        }
    }

    @Override
    public void scale(double[] slack, double[] out) {
        pack(block, mult(tTransposed, mult(unpack(slack), t)), out);
    }

    @Override
    public void unscale(double[] dual, double[] out) {
        pack(block, mult(t, mult(unpack(dual), tTransposed)), out);
    }

    @Override
    public void centre(double target, double[] ds, double[] dy, double[] out) {
        pack(block, mult(unpack(ds), unpack(dy)), out);
        int p = block.offset();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                out[p++] *= -2 / (lambda[i] + lambda[j]);
            }
            out[p] = (target - out[p]) / lambda[j] - lambda[j];
            p++;
        }
    }

    @Override
    public double steepness(double[] direction) {
        double[] relative = Spectrum.unpack(block, direction);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                relative[i * n + j] /= Math.sqrt(lambda[i] * lambda[j]);
            }
        }
        return -Spectrum.least(relative, n);
    }

    @Override
    public void addProducts(Sdp sdp, double[] products) {
        BlockColumns columns = new BlockColumns(sdp, block);
        double[] w = mult(t, tTransposed).data;
        double[] image = new double[block.end() - block.offset()];
        boolean[] used = new boolean[image.length];
        for (int c = 0; c < columns.count(); c++) {
            for (int k = columns.from(c); k < columns.to(c); k++) {
                used[columns.matrix(c).positions()[k] - block.offset()] = true;
            }
        }
        int[] pattern = IntStream.range(0, used.length).filter(p -> used[p]).toArray();
        int[] rows =
                Arrays.stream(pattern).map(p -> block.row(block.offset() + p)).toArray();
        int[] cols = Arrays.stream(pattern)
                .map(p -> block.column(block.offset() + p))
                .toArray();
        double[] half = new double[n * n];
        int[] lines = new int[n];
        for (int c = 0; c < columns.count(); c++) {
            Pace.current().heed();
            // WFW, from the lines that F touches, at the positions that some matrix has.
            int count = multiply(columns, c, w, half, lines);
            for (int e = 0; e < pattern.length; e++) {
                double sum = 0;
                for (int k = 0; k < count; k++) {
                    sum += w[rows[e] * n + lines[k]] * half[k * n + cols[e]];
                }
                image[pattern[e]] = rows[e] == cols[e] ? sum : ROOT2 * sum;
            }
            columns.addProducts(c, image, products);
        }
    }

    /** Writes the rows of FW that are not 0, and their numbers, and counts them. */
    private int multiply(BlockColumns columns, int column, double[] w, double[] half, int[] lines) {
        Entries matrix = columns.matrix(column);
        int[] slots = new int[n];
        int count = 0;
        for (int k = columns.from(column); k < columns.to(column); k++) {
            int i = block.row(matrix.positions()[k]);
            int j = block.column(matrix.positions()[k]);
            double value = i == j ? matrix.values()[k] : matrix.values()[k] / ROOT2;
            for (int side = i == j ? 1 : 0; side < 2; side++) {
                int line = side == 0 ? i : j;
                if (slots[line] == 0) {
                    Arrays.fill(half, count * n, (count + 1) * n, 0);
                    lines[count] = line;
                    slots[line] = ++count;
                }
                int to = (slots[line] - 1) * n;
                int from = (i + j - line) * n;
                for (int e = 0; e < n; e++) {
                    half[to + e] += value * w[from + e];
                }
            }
        }
        return count;
    }

    @Override
    public boolean move(double step, double[] ds, double[] dy, double[] state) {
        return move(r, step, ds, state, at) && move(t, step, dy, state, at + n * n);
    }

    private boolean move(DMatrixRMaj basis, double step, double[] direction, double[] state, int to) {
        DMatrixRMaj next = unpack(direction);
        Arrays.setAll(next.data, k -> step * next.data[k] + (k % (n + 1) == 0 ? lambda[k / n] : 0));
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(next)) {
            return false;
        }
        System.arraycopy(mult(basis, cholesky.getT(null)).data, 0, state, to, n * n);
        return true;
    }
}

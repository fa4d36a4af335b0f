package org.npdal.lasso;

import java.util.Arrays;
import org.npdal.internal.operands.Operands;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.operator.Operator;

/** A matrix held by columns, so that Ax costs only those where x is not 0, and a coordinate only its own. */
abstract class Columns implements Operator {
    private final SparseMatrix byRows;

    private Columns(SparseMatrix byRows) {
        this.byRows = byRows;
    }

    static Columns of(SparseMatrix matrix) {
        boolean dense = 2.0 * matrix.nonzeros() > (double) matrix.rows() * matrix.columns();
        return dense ? new Dense(matrix) : new Sparse(matrix);
    }

    abstract double dot(int column, double[] v);

    abstract void add(int column, double factor, double[] out);

    abstract double squaredNorm(int column);

    /** Returns how many entries are stored for the column. */
    abstract int entries(int column);

    @Override
    public int rows() {
        return byRows.rows();
    }

    @Override
    public int columns() {
        return byRows.columns();
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Operands.requireProduct(x, columns(), out, rows());
        Arrays.fill(out, 0);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                add(j, x[j], out);
            }
        }
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Operands.requireProduct(y, rows(), out, columns());
        for (int j = 0; j < out.length; j++) {
            out[j] = dot(j, y);
        }
    }

    @Override
    public Operator rowBlock(int from, int to) {
        return byRows.rowBlock(from, to);
    }

    private static final class Sparse extends Columns {
        private final SparseMatrix transpose;

        Sparse(SparseMatrix matrix) {
            super(matrix);
            transpose = matrix.transpose();
        }

        @Override
        double dot(int column, double[] v) {
            return transpose.rowDot(column, v);
        }

        @Override
        void add(int column, double factor, double[] out) {
            transpose.addRow(column, factor, out);
        }

        @Override
        double squaredNorm(int column) {
            double sum = 0;
            for (int k = transpose.rowStart(column); k < transpose.rowEnd(column); k++) {
                sum += transpose.value(k) * transpose.value(k);
            }
            return sum;
        }

        @Override
        int entries(int column) {
            return transpose.rowEnd(column) - transpose.rowStart(column);
        }
    }

    private static final class Dense extends Columns {
        private final double[][] lines;

        Dense(SparseMatrix matrix) {
            super(matrix);
            lines = new double[matrix.columns()][matrix.rows()];
            for (int i = 0; i < matrix.rows(); i++) {
                for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                    lines[matrix.column(k)][i] = matrix.value(k);
                }
            }
        }

        /** Four sums, so that an addition need not wait for the one before it. */
        @Override
        double dot(int column, double[] v) {
            double[] line = lines[column];
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            int i = 0;
            for (; i < line.length - 3; i += 4) {
                a += line[i] * v[i];
                b += line[i + 1] * v[i + 1];
                c += line[i + 2] * v[i + 2];
                d += line[i + 3] * v[i + 3];
            }
            for (; i < line.length; i++) {
                a += line[i] * v[i];
            }
            return (a + b) + (c + d);
        }

        @Override
        void add(int column, double factor, double[] out) {
            Vectors.add(out, out, factor, lines[column]);
        }

        @Override
        double squaredNorm(int column) {
            return dot(column, lines[column]);
        }

        @Override
        int entries(int column) {
            return rows();
        }
    }
}

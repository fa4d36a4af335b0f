package org.npdal.internal.qcqp.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.npdal.instance.Backend;
import org.npdal.internal.program.Program;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Cost;
import org.npdal.problem.Evaluation;

/**
 * Functions that store their nonzeros. The rows of all the matrices that are not empty, called strips, are stacked in
 * one matrix, so a function costs nothing for the variables that it leaves out.
 */
public final class SparseFunctions implements Functions {
    /** The objective's b as a single row, and the other functions'. */
    private final SparseMatrix prices;

    private final SparseMatrix rows;
    private final SparseMatrix strips;

    /** By strip, the row of A that it is. */
    private final int[] stripVariable;

    /** By function, its first strip; then the number of strips. */
    private final int[] firstStrip;

    private final int[] curved;

    private SparseFunctions(
            SparseMatrix prices, SparseMatrix rows, SparseMatrix strips, int[] stripVariable, int[] firstStrip) {
        this.prices = prices;
        this.rows = rows;
        this.strips = strips;
        this.stripVariable = stripVariable;
        this.firstStrip = firstStrip;
        curved = IntStream.rangeClosed(0, rows.rows()).filter(this::isQuadratic).toArray();
    }

    @Override
    public SparseMatrix linearRows(int variables, int rowCount) {
        return rows;
    }

    @Override
    public boolean isQuadratic(int function) {
        return strips.rowStart(firstStrip[function]) < strips.rowStart(firstStrip[function + 1]);
    }

    @Override
    public void forEachLinear(int function, Program.VectorEntry visitor) {
        SparseMatrix linear = function == 0 ? prices : rows;
        int row = Math.max(function - 1, 0);
        for (int k = linear.rowStart(row); k < linear.rowEnd(row); k++) {
            visitor.accept(linear.column(k), linear.value(k));
        }
    }

    @Override
    public void forEachQuadratic(int function, Program.MatrixEntry visitor) {
        for (int strip = firstStrip[function]; strip < firstStrip[function + 1]; strip++) {
            int i = stripVariable[strip];
            for (int k = strips.rowStart(strip); k < strips.rowEnd(strip) && strips.column(k) <= i; k++) {
                visitor.accept(i, strips.column(k), strips.value(k));
            }
        }
    }

    @Override
    public void forEachDiagonal(int function, Program.VectorEntry visitor) {
        for (int strip = firstStrip[function]; strip < firstStrip[function + 1]; strip++) {
            double value = strips.get(strip, stripVariable[strip]);
            if (value != 0) {
                visitor.accept(stripVariable[strip], value);
            }
        }
    }

    @Override
    public Evaluation newEvaluation(double objectiveWeight) {
        return new Products(objectiveWeight);
    }

    /** The move reads everything, and the gradient reads the linear rows again. */
    @Override
    public Cost cost() {
        double entries = rows.nonzeros();
        double gradient = entries == 0 ? 0 : entries / (2 * entries + strips.nonzeros());
        return new Cost(1 - gradient, 0, gradient, 0);
    }

    @Override
    public Backend backend() {
        return Backend.JAVA;
    }

    @Override
    public void close() {}

    /** Holds every function's value, and the entries of its A·x that can be other than 0. */
    private final class Products implements Evaluation {
        private final double objectiveWeight;
        private final double[] products = new double[strips.rows()];
        private final double[] rowValues = new double[rows.rows()];
        private double objective;

        Products(double objectiveWeight) {
            this.objectiveWeight = objectiveWeight;
        }

        @Override
        public void moveTo(double[] x) {
            objective = objectiveWeight == 0 ? 0 : prices.rowDot(0, x);
            rows.multiply(x, rowValues);
            strips.multiply(x, products);
            for (int function : curved) {
                double form = 0;
                for (int strip = firstStrip[function]; strip < firstStrip[function + 1]; strip++) {
                    form += products[strip] * x[stripVariable[strip]];
                }
                if (function == 0) {
                    objective += form / 2;
                } else {
                    rowValues[function - 1] += form / 2;
                }
            }
        }

        @Override
        public double value(double[] y) {
            return objectiveWeight * objective + Vectors.dot(y, rowValues);
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            rows.multiplyTransposed(y, out);
            if (objectiveWeight != 0) {
                prices.addRow(0, objectiveWeight, out);
            }
            for (int function : curved) {
                double weight = function == 0 ? objectiveWeight : y[function - 1];
                for (int strip = firstStrip[function]; weight != 0 && strip < firstStrip[function + 1]; strip++) {
                    out[stripVariable[strip]] += weight * products[strip];
                }
            }
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            Vectors.copy(out, rowValues);
        }
    }

    /** Keeps the matrices' entries in the order given, each under the key function·order + i of its strip. */
    public static final class Builder implements Functions.Builder {
        private final int order;
        private final int count;
        private final SparseMatrix.Builder prices = SparseMatrix.builder();
        private final SparseMatrix.Builder rows = SparseMatrix.builder();
        private final LongStream.Builder keys = LongStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();

        public Builder(int order, int count) {
            this.order = order;
            this.count = count;
        }

        @Override
        public void addLinear(int function, int variable, double value) {
            (function == 0 ? prices : rows).add(Math.max(function - 1, 0), variable, value);
        }

        @Override
        public void addQuadratic(int function, int i, int j, double value) {
            if (value != 0) {
                addEntry(function, i, j, value);
                if (i != j) {
                    addEntry(function, j, i, value);
                }
            }
        }

        @Override
        public void addPacked(int function, double[] packed) {
            int position = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j <= i; j++) {
                    addQuadratic(function, i, j, packed[position++]);
                }
            }
        }

        @Override
        public Functions build() {
            long[] entryKeys = keys.build().toArray();
            int[] entryColumns = columns.build().toArray();
            double[] entryValues = values.build().toArray();
            long[] stripKeys = Arrays.stream(entryKeys).sorted().distinct().toArray();
            SparseMatrix.Builder strips = SparseMatrix.builder();
            for (int k = 0; k < entryKeys.length; k++) {
                strips.add(Arrays.binarySearch(stripKeys, entryKeys[k]), entryColumns[k], entryValues[k]);
            }
            int[] firstStrip = new int[count + 1];
            for (long key : stripKeys) {
                firstStrip[(int) (key / order) + 1]++;
            }
            for (int function = 0; function < count; function++) {
                firstStrip[function + 1] += firstStrip[function];
            }
            return new SparseFunctions(
                    prices.build(1, order),
                    rows.build(count - 1, order),
                    strips.build(stripKeys.length, order),
                    Arrays.stream(stripKeys)
                            .mapToInt(key -> (int) (key % order))
                            .toArray(),
                    firstStrip);
        }

        @Override
        public void discard() {}

        private void addEntry(int function, int i, int j, double value) {
            keys.add((long) function * order + i);
            columns.add(j);
            values.add(value);
        }
    }
}

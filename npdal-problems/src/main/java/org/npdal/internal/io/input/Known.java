package org.npdal.internal.io.input;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.npdal.family.KnownEntries;
import org.npdal.matrix.SparseMatrix;

/** Collects the known entries of a matrix in any order, zeros included. */
public final class Known {
    /** Holds each entry's number, from 1, which finds its value after the sort. */
    private final SparseMatrix.Builder numbers = SparseMatrix.builder();

    private final DoubleStream.Builder values = DoubleStream.builder();
    private int count;

    public void add(int row, int column, double value) {
        numbers.add(row, column, ++count);
        values.add(value);
    }

    public KnownEntries build(int rows, int columns) {
        SparseMatrix sorted = numbers.build(rows, columns);
        if (sorted.nonzeros() < count) {
            throw new BadFile("an entry is listed twice, so its value is not known");
        }
        double[] given = values.build().toArray();
        int[] starts = new int[rows + 1];
        int[] indices = new int[count];
        double[] known = new double[count];
        double[] ones = new double[count];
        Arrays.setAll(starts, i -> i < rows ? sorted.rowStart(i) : count);
        Arrays.setAll(indices, sorted::column);
        Arrays.setAll(known, k -> given[(int) sorted.value(k) - 1]);
        Arrays.fill(ones, 1);
        return new KnownEntries(SparseMatrix.ofCsr(rows, columns, starts, indices, ones), known);
    }
}

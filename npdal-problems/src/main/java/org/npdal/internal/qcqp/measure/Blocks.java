package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Functions;

/** The groups of variables that a program's rows tie together. */
final class Blocks {
    private static final int SEVERAL = 3;

    /** The variables of each block that has more than one. */
    private final int[][] members;

    Blocks(Functions functions, int variables, int rows) {
        int[] parent = IntStream.range(0, variables + rows).toArray();
        for (int row = 0; row < rows; row++) {
            int place = variables + row;
            Program.VectorEntry join = (i, value) -> parent[root(parent, i)] = root(parent, place);
            functions.forEachLinear(row + 1, join);
            functions.forEachDiagonal(row + 1, join);
        }
        int[] left = new int[parent.length];
        for (int i = 0; i < variables; i++) {
            left[root(parent, i)]++;
        }
        int[][] byRoot = new int[parent.length][];
        for (int i = 0; i < variables; i++) {
            int root = root(parent, i);
            if (byRoot[root] == null) {
                byRoot[root] = new int[left[root]];
            }
            byRoot[root][--left[root]] = i;
        }
        members = Arrays.stream(byRoot)
                .filter(block -> block != null && block.length > 1)
                .toArray(int[][]::new);
    }

    /** Returns for each variable the largest value in its block. No value is below 0. */
    double[] largest(double[] values) {
        double[] largest = values.clone();
        for (int[] block : members) {
            double most = 0;
            for (int i : block) {
                most = Math.max(most, values[i]);
            }
            fill(largest, block, most);
        }
        return largest;
    }

    /**
     * Replaces each value by a sum over its block that a few large values cannot raise: the median times the count. The
     * trusted values alone are summed if there are several, and that gives more.
     */
    void sumRobustly(double[] values, boolean[] trusted) {
        for (int[] block : members) {
            double[] all = new double[block.length];
            double[] some = new double[block.length];
            int count = 0;
            for (int k = 0; k < block.length; k++) {
                all[k] = values[block[k]];
                some[count] = all[k];
                count += trusted[block[k]] ? 1 : 0;
            }
            double ofSome = count < SEVERAL || count == all.length ? 0 : robustSum(Arrays.copyOf(some, count));
            fill(values, block, Math.max(robustSum(all), ofSome));
        }
    }

    private static double robustSum(double[] values) {
        return values.length * new KthSelector().select(values, null, (values.length - 1) / 2);
    }

    private static void fill(double[] values, int[] block, double value) {
        for (int i : block) {
            values[i] = value;
        }
    }

    private static int root(int[] parent, int place) {
        int at = place;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}

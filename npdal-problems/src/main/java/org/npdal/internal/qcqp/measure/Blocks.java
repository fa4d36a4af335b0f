package org.npdal.internal.qcqp.measure;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.model.Functions;

/** The groups of variables that a program's rows tie together. */
final class Blocks {
    private static final int SEVERAL = 3;

    private final Collection<List<Integer>> members;

    Blocks(Functions functions, int variables, int rows) {
        int[] parent = IntStream.range(0, variables + rows).toArray();
        for (int row = 0; row < rows; row++) {
            int place = variables + row;
            Program.VectorEntry join = (i, value) -> parent[root(parent, i)] = root(parent, place);
            functions.forEachLinear(row + 1, join);
            functions.forEachDiagonal(row + 1, join);
        }
        members = IntStream.range(0, variables)
                .boxed()
                .collect(Collectors.groupingBy(i -> root(parent, i)))
                .values();
    }

    /** Returns for each variable the largest value in its block. */
    double[] largest(double[] values) {
        double[] largest = new double[values.length];
        for (List<Integer> block : members) {
            double most = block.stream().mapToDouble(i -> values[i]).max().orElseThrow();
            block.forEach(i -> largest[i] = most);
        }
        return largest;
    }

    /**
     * Replaces each value by a sum over its block that a few large values cannot raise: the median times the count. The
     * trusted values alone are summed if there are several, and that gives more.
     */
    void sumRobustly(double[] values, boolean[] trusted) {
        for (List<Integer> block : members) {
            double[] all = block.stream().mapToDouble(i -> values[i]).toArray();
            double[] some = block.stream()
                    .filter(i -> trusted[i])
                    .mapToDouble(i -> values[i])
                    .toArray();
            double sum = Math.max(robustSum(all), some.length < SEVERAL ? 0 : robustSum(some));
            block.forEach(i -> values[i] = sum);
        }
    }

    private static double robustSum(double[] values) {
        Arrays.sort(values);
        return values.length * values[(values.length - 1) / 2];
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

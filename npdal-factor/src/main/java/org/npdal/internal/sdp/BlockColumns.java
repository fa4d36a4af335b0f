package org.npdal.internal.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The variables whose matrices have entries in one block, and where those entries are. */
final class BlockColumns {
    private final Sdp sdp;
    private final int offset;
    private final int[] variables;
    private final int[] from;
    private final int[] to;

    BlockColumns(Sdp sdp, Block block) {
        this.sdp = sdp;
        offset = block.offset();
        int end = block.end();
        variables = IntStream.range(0, sdp.costs().length)
                .filter(v -> sdp.matrices().get(v).from(offset)
                        < sdp.matrices().get(v).from(end))
                .toArray();
        from = Arrays.stream(variables)
                .map(v -> sdp.matrices().get(v).from(offset))
                .toArray();
        to = Arrays.stream(variables).map(v -> sdp.matrices().get(v).from(end)).toArray();
    }

    int count() {
        return variables.length;
    }

    Entries matrix(int column) {
        return sdp.matrices().get(variables[column]);
    }

    int from(int column) {
        return from[column];
    }

    int to(int column) {
        return to[column];
    }

    /** Adds the products of a column's image with each column up to it, to that column's row. */
    void addProducts(int column, double[] image, double[] products) {
        int row = variables[column] * sdp.costs().length;
        for (int c = 0; c <= column; c++) {
            int[] positions = matrix(c).positions();
            double[] values = matrix(c).values();
            double sum = 0;
            for (int k = from[c]; k < to[c]; k++) {
                sum += values[k] * image[positions[k] - offset];
            }
            products[row + variables[c]] += sum;
        }
    }
}

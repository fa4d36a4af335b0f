package org.npdal.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.npdal.internal.operands.Operands;

/** Picks some entries of a vector, in order. Its transpose puts them back among zeros. */
final class Mask extends Checked {
    private final int[] kept;

    private Mask(int[] kept, int size) {
        super(kept.length, size);
        this.kept = kept;
    }

    static Mask of(boolean[] keep) {
        return new Mask(IntStream.range(0, keep.length).filter(i -> keep[i]).toArray(), keep.length);
    }

    static Mask range(int from, int to, int size) {
        Operands.requireRows(from, to, size);
        return new Mask(IntStream.range(from, to).toArray(), size);
    }

    @Override
    void forward(double[] x, double[] out) {
        for (int i = 0; i < kept.length; i++) {
            out[i] = x[kept[i]];
        }
    }

    @Override
    void backward(double[] y, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < kept.length; i++) {
            out[kept[i]] = y[i];
        }
    }

    @Override
    public double normBound() {
        return kept.length == 0 ? 0 : 1;
    }
}

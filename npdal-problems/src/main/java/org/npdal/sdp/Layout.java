package org.npdal.sdp;

import java.util.Arrays;
import java.util.List;
import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;

/** Where the entries of a packed vector lie in y, which holds each block whole and by rows, or else its diagonal. */
final class Layout {
    /** The entries of y in each block. */
    final int[] sizes;

    /** The two places in y of each packed entry, which are one on a diagonal. */
    final int[] upper;

    final int[] lower;

    Layout(List<Block> blocks) {
        sizes = blocks.stream()
                .mapToInt(block -> block.order() * (block.cone() == Cone.PSD ? block.order() : 1))
                .toArray();
        upper = new int[blocks.get(blocks.size() - 1).end()];
        lower = upper.clone();
        for (int b = 0, start = 0; b < sizes.length; start += sizes[b++]) {
            Block block = blocks.get(b);
            int stride = block.cone() == Cone.PSD ? block.order() : 0;
            for (int p = block.offset(); p < block.end(); p++) {
                upper[p] = start + block.row(p) * stride + block.column(p);
                lower[p] = start + block.column(p) * stride + block.row(p);
            }
        }
    }

    int size() {
        return Arrays.stream(sizes).sum();
    }

    /** Packs y with its entries off the diagonal added in pairs, so that ⟨F,Y⟩ is a dot product. */
    double[] pack(double[] y) {
        double[] packed = new double[upper.length];
        Arrays.setAll(packed, p -> y[upper[p]] + (upper[p] == lower[p] ? 0 : y[lower[p]]));
        return packed;
    }

    /** Writes a packed vector whole, with a factor off the diagonal. One half undoes {@link #pack}. */
    double[] unpack(double[] packed, double offDiagonal) {
        double[] y = new double[size()];
        for (int p = 0; p < packed.length; p++) {
            y[upper[p]] = upper[p] == lower[p] ? packed[p] : offDiagonal * packed[p];
            y[lower[p]] = y[upper[p]];
        }
        return y;
    }
}

package org.npdal.internal.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the SDPA sparse format: min cᵀx such that Σ xᵥFᵥ − F₀ is positive semidefinite. */
public final class Sdpa {
    private Sdpa() {}

    /**
     * The program's text. The format has no equalities, so each becomes two inequalities. A variable that appears
     * nowhere and costs nothing is left out, as CSDP refuses it.
     */
    public static String text(Sdp sdp) {
        List<Block> blocks =
                sdp.blocks().stream().filter(block -> block.order() > 0).toList();
        StringBuilder costs = new StringBuilder();
        StringBuilder entries = new StringBuilder();
        append(entries, 0, sdp.constant().times(position -> -1), blocks);
        int count = 0;
        for (int v = 0; v < sdp.costs().length; v++) {
            if (sdp.costs()[v] != 0 || sdp.matrices().get(v).values().length > 0) {
                costs.append(count == 0 ? "" : " ").append(sdp.costs()[v]);
                append(entries, ++count, sdp.matrices().get(v), blocks);
            }
        }
        String orders = blocks.stream().map(block -> "" + signedOrder(block)).collect(Collectors.joining(" "));
        return count + "\n" + blocks.size() + "\n" + orders + "\n" + costs + "\n" + entries;
    }

    private static int signedOrder(Block block) {
        return switch (block.cone()) {
            case PSD -> block.order();
            case NONNEGATIVE -> -block.order();
            case ZERO -> -2 * block.order();
        };
    }

    private static void append(StringBuilder text, int number, Entries matrix, List<Block> blocks) {
        int b = 0;
        for (int k = 0; k < matrix.values().length; k++) {
            int position = matrix.positions()[k];
            while (position >= blocks.get(b).end()) {
                b++;
            }
            Block block = blocks.get(b);
            int i = block.row(position) + 1;
            line(text, matrix.values()[k], number, b + 1, i, block.column(position) + 1);
            if (block.cone() == Cone.ZERO) {
                line(text, -matrix.values()[k], number, b + 1, block.order() + i, block.order() + i);
            }
        }
    }

    private static void line(StringBuilder text, double value, int... indices) {
        Arrays.stream(indices).forEach(index -> text.append(index).append(' '));
        text.append(value).append('\n');
    }
}

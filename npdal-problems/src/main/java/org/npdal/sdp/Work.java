package org.npdal.sdp;

import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;

/**
 * What an interior-point step costs, estimated from a program's sizes.
 *
 * @param stepPasses its multiply-adds over those of a pass, which is given half of a projection on the cones
 */
record Work(int variables, double stepPasses) {
    /** The step's matrix and its copies then take 400 MB. */
    private static final int MOST_VARIABLES = 3500;

    /** Beyond this, twenty steps cost as much as 5000 first-order steps, which often suffice. */
    private static final double MOST_PASSES = 500;

    /** With so few, the factorization takes about a second, however it compares. */
    private static final int FEW_VARIABLES = 1500;

    static Work of(Sdp program) {
        double m = program.costs().length;
        double entries = program.matrices().stream()
                .mapToDouble(matrix -> matrix.values().length)
                .sum();
        double cubes = program.blocks().stream()
                .mapToDouble(block -> block.cone() == Cone.PSD ? Math.pow(block.order(), 3) : block.order())
                .sum();
        double order = program.blocks().stream()
                .filter(block -> block.cone() == Cone.PSD)
                .mapToInt(Block::order)
                .max()
                .orElse(0);
        double step = 40 * cubes + m * m * m / 6 + entries * (m + 2 * order);
        return new Work((int) m, step / (2 * entries + 2.5 * cubes));
    }

    boolean isSmall() {
        return variables <= FEW_VARIABLES || (variables <= MOST_VARIABLES && stepPasses <= MOST_PASSES);
    }
}

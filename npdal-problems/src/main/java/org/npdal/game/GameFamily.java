package org.npdal.game;

import java.util.Map;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.instance.Environment;
import org.npdal.internal.io.input.Limits;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/**
 * The family {@code game}: random zero-sum games, and what a file of one matrix means.
 *
 * @param generator the keys of a random game
 * @param minimiser the player who minimises, and is x, in a file's matrix
 */
public record GameFamily(
        GameGenerator generator,

        @ForFiles(only = true) @Parameter("the player who minimises")
        Player minimiser) implements Family {
    /** Refuses a size that the heap cannot hold. */
    public GameFamily {
        double share = generator.family() == GameGenerator.Family.SPARSE ? 0.1 : 1;
        Limits.entries(share * generator.rows() * generator.cols(), Limits.BYTES_TO_SORT);
    }

    /** The defaults. */
    public GameFamily() {
        this(GameGenerator.DEFAULTS, Player.COLUMNS);
    }

    @Override
    public String summary() {
        return "a zero-sum matrix game";
    }

    @Override
    public Map<String, ?> impliedDefaults() {
        GameGenerator usual = GameGenerator.of(generator.family(), generator.seed());
        return Map.of("rows", usual.rows(), "cols", usual.cols());
    }

    @Override
    public MatrixGame generate(Environment environment) {
        return generator.generate();
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.MATRIX);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.MATRIX;
    }

    @Override
    public MatrixGame read(Data data) {
        SparseMatrix matrix = data.matrix();
        boolean rows = minimiser == Player.ROWS;
        MatrixGame game = MatrixGame.of(rows ? matrix.transpose() : matrix);
        String notice = rows
                ? "a game in which the row player (x) minimises and the column player (y) maximises"
                : "a game in which the column player (x) minimises and the row player (y) maximises;"
                        + " the read option minimiser=rows swaps them";
        data.environment().notices().accept(notice);
        return game;
    }

    /** A player, by what its strategies are in the matrix. */
    public enum Player {
        /** Chooses a column. */
        COLUMNS,
        /** Chooses a row. */
        ROWS
    }
}

package org.npdal.accelerate;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.npdal.linalg.Vectors;
import org.npdal.method.State;

/** The least squares of type-II Anderson mixing: from a map's recent outputs and residuals, the next input. */
final class Mixer {
    /** Added to a unit diagonal. It bounds the weights when the residuals are nearly dependent. */
    private static final double RIDGE = 1e-10;

    /** A residual that changes by less than this share is a drift, and the change is likely to be rounding. */
    private static final double DRIFT = 1e-7;

    // Differences of successive residuals and outputs, in a ring, each pair scaled so that the first has length 1.
    private final double[][] residualChanges;
    private final double[][] outputChanges;
    private final double[][] gram;
    private final double[] lastResidual;
    private final double[] lastOutput;

    /** The number of differences taken, or −1 before the first output. */
    private long changes = -1;

    Mixer(int memory, int residualSize, int outputSize) {
        residualChanges = new double[memory][residualSize];
        outputChanges = new double[memory][outputSize];
        gram = new double[memory][memory];
        lastResidual = new double[residualSize];
        lastOutput = new double[outputSize];
    }

    /** Forgets everything. */
    void clear() {
        changes = -1;
    }

    /** Takes in the map's newest output, whose entries are finite. */
    void add(double[] output, double[] residual) {
        double length = Vectors.distance(residual, lastResidual);
        if (changes < 0) {
            changes = 0;
        } else if (Double.isFinite(length) && length > Math.max(1e-150, DRIFT * Vectors.norm(residual))) {
            int slot = (int) (changes++ % gram.length);
            Vectors.add(residualChanges[slot], residual, -1, lastResidual);
            Vectors.scale(residualChanges[slot], 1 / length, residualChanges[slot]);
            Vectors.add(outputChanges[slot], output, -1, lastOutput);
            Vectors.scale(outputChanges[slot], 1 / length, outputChanges[slot]);
            for (int k = 0; k < kept(); k++) {
                gram[slot][k] = Vectors.dot(residualChanges[slot], residualChanges[k]);
                gram[k][slot] = gram[slot][k];
            }
            gram[slot][slot] += RIDGE;
        }
        Vectors.copy(lastResidual, residual);
        Vectors.copy(lastOutput, output);
    }

    /** Writes the affine combination of the outputs for which that of the residuals is shortest. */
    void mix(double[] out) {
        Vectors.copy(out, lastOutput);
        if (kept() == 0) {
            return;
        }
        double[] overlaps = IntStream.range(0, kept())
                .mapToDouble(k -> Vectors.dot(residualChanges[k], lastResidual))
                .toArray();
        var matrix = new Array2DRowRealMatrix(gram, false).getSubMatrix(0, kept() - 1, 0, kept() - 1);
        double[] weights = new CholeskyDecomposition(matrix, 0, 0)
                .getSolver()
                .solve(new ArrayRealVector(overlaps, false))
                .toArray();
        for (int k = 0; k < weights.length; k++) {
            Vectors.add(out, out, -weights[k], outputChanges[k]);
        }
    }

    /** Moves a mix toward the newest output, so that this share of their distance is left. */
    void shorten(double[] mix, double share) {
        Vectors.add(mix, mix, -1, lastOutput);
        Vectors.add(mix, lastOutput, share, mix);
    }

    /** Forgets the differences, so that the next mix is the newest output. */
    void retreat() {
        changes = Math.min(changes, 0);
    }

    /** Returns whether a mix would differ from the newest output. */
    boolean isMixing() {
        return kept() > 0;
    }

    private int kept() {
        return (int) Math.max(0, Math.min(changes, gram.length));
    }

    void state(State state) {
        changes = state.count("changes", changes);
        state.vector("last-residual", lastResidual);
        state.vector("last-output", lastOutput);
        for (int k = 0; k < kept(); k++) {
            state.vector("residual-change-" + k, residualChanges[k]);
            state.vector("output-change-" + k, outputChanges[k]);
            state.vector("gram-" + k, gram[k]);
        }
    }
}

package org.npdal.internal.qcqp.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.npdal.internal.program.Program;
import org.npdal.internal.qcqp.kernel.DenseEvaluation;
import org.npdal.internal.qcqp.model.QcqpCoupling;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.linalg.Vectors;
import org.npdal.method.State;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Meter;
import org.npdal.problem.Structure;

/**
 * A dense program's coupling for one run, in which a {@link Tangent} stands in for each row that it proves slack. A
 * move's cost varies, so it is put on the meter here. A move made for a measurement or a check skips nothing.
 */
public final class ScreenedCoupling implements Coupling {
    /** The vectors that the test of a row reads. */
    private static final int TEST_VECTORS = 3;

    private final Coupling whole;
    private final Meter meter;
    private final int[] alwaysEvaluated;
    private final int[] rows;
    private final List<Tangent> tangents = new ArrayList<>();

    // Costs, in passes.
    private final double wholeMove;
    private final double matrixCost;
    private final double testCost;

    public ScreenedCoupling(QcqpData program, Meter meter) {
        this.meter = meter;
        whole = new QcqpCoupling(program.functions(), program.frame());
        rows = IntStream.range(0, program.rows()).filter(program::isQuadratic).toArray();
        alwaysEvaluated = IntStream.rangeClosed(0, program.rows())
                .filter(function -> function == 0 || !program.isQuadratic(function - 1))
                .toArray();
        double[] lower = program.frame().rowLower();
        double[] upper = program.frame().rowUpper();
        for (int row : rows) {
            tangents.add(new Tangent(program, row, lower[row], upper[row]));
        }
        double vectorsInMatrix = (primalSize() + 1) / 2.0;
        int matrices = rows.length + (program.isQuadratic(Program.OBJECTIVE) ? 1 : 0);
        wholeMove = whole.cost().move();
        double vectorCost = wholeMove / (matrices * vectorsInMatrix + program.rows() + 1);
        matrixCost = vectorsInMatrix * vectorCost;
        testCost = TEST_VECTORS * vectorCost;
    }

    public void state(State state) {
        for (int k = 0; k < rows.length; k++) {
            tangents.get(k).state(state.part("row-" + rows[k]));
        }
    }

    @Override
    public int primalSize() {
        return whole.primalSize();
    }

    @Override
    public int dualSize() {
        return whole.dualSize();
    }

    @Override
    public Set<Structure> structure() {
        return whole.structure();
    }

    @Override
    public Cost cost() {
        return new Cost(0, 0, whole.cost().gradientX(), 0);
    }

    @Override
    public Evaluation newEvaluation() {
        return new Screened();
    }

    private final class Screened implements Evaluation {
        private final DenseEvaluation dense = (DenseEvaluation) whole.newEvaluation();
        private final double[] here = new double[primalSize()];
        private final boolean[] skipped = new boolean[rows.length];
        private final int[] wanted = new int[dualSize() + 1];

        @Override
        public void moveTo(double[] x) {
            Vectors.copy(here, x);
            int count = alwaysEvaluated.length;
            System.arraycopy(alwaysEvaluated, 0, wanted, 0, count);
            for (int k = 0; k < rows.length; k++) {
                skipped[k] = !meter.isPaused() && skip(k);
                if (!skipped[k]) {
                    wanted[count++] = rows[k] + 1;
                }
            }
            dense.evaluate(wanted, count, x);
            meter.add(wholeMove - (wanted.length - count) * matrixCost);
            for (int k = 0; k < rows.length && !meter.isPaused(); k++) {
                if (!skipped[k]) {
                    tangents.get(k).moveTo(x, dense.valueOf(rows[k] + 1), dense.gradientOf(rows[k] + 1));
                }
            }
        }

        @Override
        public double value(double[] y) {
            wakeRows(y);
            return dense.value(y);
        }

        @Override
        public void gradientX(double[] y, double[] out) {
            wakeRows(y);
            dense.gradientX(y, out);
        }

        @Override
        public void gradientY(double[] y, double[] out) {
            dense.gradientY(y, out);
        }

        private boolean skip(int k) {
            Tangent tangent = tangents.get(k);
            if (!tangent.idlesOn()) {
                return false;
            }
            meter.add(testCost);
            double value = tangent.valueIfSlack(here);
            if (Double.isNaN(value)) {
                return false;
            }
            dense.assume(rows[k] + 1, value, tangent.slope());
            return true;
        }

        /** Evaluates the skipped rows that have a multiplier after all. */
        private void wakeRows(double[] y) {
            int count = 0;
            for (int k = 0; k < rows.length; k++) {
                if (y[rows[k]] != 0) {
                    if (!meter.isPaused()) {
                        tangents.get(k).wake();
                    }
                    if (skipped[k]) {
                        skipped[k] = false;
                        wanted[count++] = rows[k] + 1;
                    }
                }
            }
            if (count > 0) {
                dense.evaluate(wanted, count, here);
                meter.add(count * matrixCost);
            }
        }
    }
}

package org.npdal.qcqp;

import java.util.Map;
import java.util.stream.IntStream;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.family.Advised.Advice;
import org.npdal.method.Method;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/** What {@code auto} runs on a program. */
final class QcqpAdvice {
    /** A factorization's multiply-adds are dense, and about eight times as fast as a sparse pass's: four steps' time. */
    private static final double HEAD_START = 0.5;

    private QcqpAdvice() {}

    static Advice of(Qcqp program, Problem problem) {
        return program.isDense() ? dense(program, problem) : new Advice(sparse(problem), "a sparse LP, QP or QCQP");
    }

    private static Method sparse(Problem problem) {
        Method forLinearRows = new RescaledHalpern();
        return new Interior(
                forLinearRows.fits(problem) ? forLinearRows : new Scaling(new Restarts(new NpdalN())), HEAD_START);
    }

    private static Advice dense(Qcqp program, Problem problem) {
        if (problem.has(Structure.BILINEAR)) {
            return new Advice(sparse(problem), "a dense LP");
        }
        // Scaling brings the curvature near 1, so neither step size needs a probe.
        Method scaled = new Scaling(new Anderson(new NpdalN().with(Map.of("tau0", 0.25, "beta", 1.5)), 30, 4, 2, true));
        if (problem.has(Structure.SMOOTH_PLUS_BILINEAR)) {
            return new Advice(new Interior(scaled), "a dense QP");
        }
        // A sum of many rows' matrices is nearer to its diagonal than one matrix is.
        long quadratic =
                IntStream.range(0, program.rows()).filter(program::isQuadratic).count();
        return 2 * quadratic > program.rows()
                ? new Advice(new Interior(new Screening(new Sqp(scaled))), "a dense QCQP")
                : new Advice(new Interior(new Screening(scaled)), "a dense QCQP with half or more of its rows linear");
    }
}

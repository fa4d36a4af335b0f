package org.npdal.qcqp;

import java.util.Optional;
import java.util.Set;
import org.npdal.internal.qcqp.halpern.HalpernSteps;
import org.npdal.internal.qcqp.halpern.HalpernTheorem;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.theorem.Theorem;

/**
 * Restarted Halpern PDHG with reflection (Lu and Yang), for a {@link Qcqp} whose rows are linear. Each variable and row
 * has a step size of its own, which every restart fits to how far it travelled.
 *
 * <p>Proved: within an epoch the residual is O(1/k). Heuristic: when to restart, and the step sizes.
 */
record RescaledHalpern() implements Method {
    @Override
    public String summary() {
        return "restarted Halpern PDHG, with a step size for each variable and row that follows its travel";
    }

    @Override
    public Set<Structure> needs() {
        return Set.of(Structure.SMOOTH_PLUS_BILINEAR);
    }

    @Override
    public boolean fits(Problem problem) {
        return problem.data(Qcqp.class).isPresent() && Method.super.fits(problem);
    }

    @Override
    public Optional<Theorem> theorem(Problem problem) {
        return Optional.of(new HalpernTheorem(data(problem)));
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        return new HalpernSteps(problem, start, data(problem));
    }

    private static QcqpData data(Problem problem) {
        return problem.data(Qcqp.class).orElseThrow().data();
    }
}

package org.npdal.qcqp;

import java.util.List;
import org.npdal.accelerate.Accelerator;
import org.npdal.accelerate.Wrapper;
import org.npdal.internal.qcqp.steps.Units;
import org.npdal.internal.relay.Notices;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * Runs the inner method on a {@link Qcqp} in units that make its coefficients of one size: ten rounds of Ruiz's
 * equilibration, then one of Pock and Chambolle's. A dense program that is no LP is scaled by the diagonal of its
 * curvature instead. Points, and so accuracy, stay in the original units. On any other
 * problem it does nothing, and says so in its {@link #notices}.
 *
 * <p>Proved: the scaled program has the same solutions, and the inner method's theorem holds on it. Heuristic: that it
 * is better conditioned. Reference: Applegate et al. (PDLP).
 *
 * @param inner the method that runs on the scaled program
 */
public record Scaling(Method inner) implements Accelerator {
    @Override
    public String summary() {
        return "equilibrates the rows and variables of an LP, QP or QCQP";
    }

    @Override
    public List<String> notices(Problem problem) {
        if (problem.data(Qcqp.class).isPresent()) {
            // The inner method gets a problem without data, so a part of it that needs them should say so.
            return inner.notices(problem.restated(problem.g(), problem.coupling(), problem.fStar()));
        }
        return Notices.idle(inner.notices(problem), "scaling", "the coefficients of an LP, QP or QCQP");
    }

    @Override
    public Iteration start(Problem problem, Point start) {
        Units units = problem.data(Qcqp.class)
                .map(program -> Units.equilibrating(problem, program.data()))
                .orElseGet(() -> Units.unchanged(problem));
        return new Scaled(problem, start, units);
    }

    private final class Scaled extends Wrapper {
        private final Units units;
        private final Point averaged = point().copy();

        Scaled(Problem problem, Point start, Units units) {
            super(inner, problem, start, inner.start(units.problem(), units.toScaled(start)));
            this.units = units;
        }

        @Override
        protected void step() {
            running().advance();
            units.toOriginal(running().point(), point());
            showSteps();
        }

        @Override
        public Point averaged() {
            units.toOriginal(super.averaged(), averaged);
            return averaged;
        }
    }
}

import static org.npdal.linalg.Vectors.*;

import java.util.Set;
import org.npdal.method.*;
import org.npdal.problem.*;

/** The proximal gradient method with momentum. It has no theorem: prove --discover finds one. */
public record HeavyBall(
        @Parameter("the step, times L") double step,
        @Parameter("the momentum") double momentum) implements Method {
    public HeavyBall() {
        this(1, 0.3);
    }

    public Set<Structure> needs() {
        return Set.of(Structure.COMPOSITE, Structure.LIPSCHITZ_GRADIENT);
    }

    public Iteration start(Problem problem, Point start) {
        double[] old = start.x().clone();
        double[] gradient = new double[problem.primalSize()];
        return new Iteration(problem, start) {
            protected void step() {
                tau = step / problem.lipschitz();
                problem.coupling().at(x).gradientX(y, gradient);
                double[] from = old.clone();
                copy(old, x);
                combine(x, 1 + momentum, x, -momentum, from);
                add(x, x, -tau, gradient);
                problem.g().apply(tau, x);
            }
        };
    }
}

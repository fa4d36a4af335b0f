package org.npdal.paper;

import java.util.List;
import java.util.OptionalDouble;
import org.npdal.method.Method;
import org.npdal.parts.InitialStep;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/**
 * The parameters that the paper's methods share with their parents. A record that implements this names those that it
 * lets users set as its components. A parent has no second combination, and so leaves a at 0.
 */
public interface Combining extends Method {
    /** Returns ψ. */
    double psi();

    /** Returns φ. */
    double phi();

    /** Returns ξ. */
    double xi();

    /** Returns ξ₁. With a = 0, any below 1/φ will do. */
    default double xi1() {
        return 0.5 / phi();
    }

    /** Returns a. */
    default double a() {
        return 0;
    }

    /** Returns β₀. */
    default double beta() {
        return 1;
    }

    /** Returns τ₀, or nothing if it is to be estimated. */
    OptionalDouble tau0();

    /** Returns τ_max. */
    double tauMax();

    /** Returns the parameters that the admissible set is about. */
    default Theta theta() {
        return new Theta(psi(), phi(), xi(), xi1(), a());
    }

    /** Returns τ₀ where none is set, given the coupling at the start. */
    default double estimateTau0(Problem problem, Point start, Evaluation at) {
        return InitialStep.estimate(problem, start, at, beta());
    }

    @Override
    default List<String> outsideTheorem() {
        return theta().failures();
    }
}

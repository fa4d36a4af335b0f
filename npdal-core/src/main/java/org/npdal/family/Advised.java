package org.npdal.family;

import org.npdal.method.Method;
import org.npdal.problem.Problem;

/** An instance that knows what {@code auto} should run on it. It is found as its problem's {@link Problem#data}. */
public interface Advised {
    /** Returns the choice for this instance's problem. It is asked often, so it should read only sizes and form. */
    Advice advice(Problem problem);

    /** Returns the choice under {@code factor=false}. A last {@code +interior} is left out in any case. */
    default Advice adviceWithoutFactoring(Problem problem) {
        return advice(problem);
    }

    /**
     * What {@code auto} should run.
     *
     * @param method the method, with its accelerators and parameters
     * @param reason the structure that decided, in a few words, such as "a matrix game"
     */
    record Advice(Method method, String reason) {}
}

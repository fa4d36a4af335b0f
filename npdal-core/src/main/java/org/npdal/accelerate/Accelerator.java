package org.npdal.accelerate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.npdal.method.Method;
import org.npdal.method.Names;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/**
 * A method that wraps another, and answers for it. Write one as a record whose first component is {@code inner}, and
 * whose iteration is a {@link Wrapper}.
 */
public interface Accelerator extends Method {
    /** Returns the method that it wraps. */
    Method inner();

    @Override
    default String name() {
        return inner().name() + "+" + Names.hyphenated(getClass().getSimpleName());
    }

    @Override
    default Set<Structure> needs() {
        return inner().needs();
    }

    @Override
    default boolean fits(Problem problem) {
        return inner().fits(problem);
    }

    @Override
    default boolean staysInDomain() {
        return inner().staysInDomain();
    }

    @Override
    default boolean allowsFactoring() {
        return inner().allowsFactoring();
    }

    @Override
    default List<String> outsideTheorem() {
        return inner().outsideTheorem();
    }

    @Override
    default Map<String, Map<String, ?>> presets() {
        return inner().presets();
    }

    @Override
    default List<String> notices(Problem problem) {
        return inner().notices(problem);
    }
}

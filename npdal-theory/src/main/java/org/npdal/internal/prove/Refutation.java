package org.npdal.internal.prove;

import org.npdal.contract.Finding;
import org.npdal.contract.Trial;
import org.npdal.instance.Instance;
import org.npdal.method.Method;
import org.npdal.monitor.Check;
import org.npdal.problem.Point;

/**
 * A run of the real code in which the monitor saw an inequality fail.
 *
 * @param method the method, whose first step may have been fixed
 * @param instance the problem: a planted one, or a table
 * @param message what happened, in a sentence
 * @param description the same with the problem and the terms
 */
public record Refutation(
        Method method,
        Instance instance,
        Point start,
        Point anchor,
        long steps,
        Check check,
        String message,
        String description) {
    static Refutation of(Finding finding) {
        Trial trial = finding.trial();
        return new Refutation(
                trial.method(),
                trial.planted(),
                trial.start(),
                trial.anchor(),
                trial.steps(),
                finding.check().orElseThrow(),
                finding.message(),
                finding.describe());
    }
}

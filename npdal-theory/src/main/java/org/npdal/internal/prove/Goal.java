package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.certificate.Statement.Hypothesis;

/**
 * One of the things that a step must be shown to do.
 *
 * @param condition −1 for its claim of descent, or the position of one of that claim's hypotheses
 * @param name that hypothesis's
 */
record Goal(int condition, String name, Statement statement) {
    /**
     * Returns the claim, and the conditions that the code does not enforce. Such a condition may rest on those that it
     * does, and by induction on those of earlier steps.
     *
     * @param fresh how many of the last steps have conditions that no earlier claim had
     */
    static List<Goal> of(Statement claim, int fresh, Predicate<String> enforced) {
        List<Goal> goals = new ArrayList<>(List.of(new Goal(-1, "", claim)));
        for (int c = 0; c < claim.hypotheses().size(); c++) {
            Hypothesis condition = claim.hypotheses().get(c);
            if (condition.lag() < fresh && !enforced.test(condition.name())) {
                List<Hypothesis> given = claim.hypotheses().stream()
                        .filter(other -> other.lag() > condition.lag() || enforced.test(other.name()))
                        .toList();
                double scale = claim.calls().inUnits(condition.form()).largest();
                goals.add(new Goal(c, condition.name(), new Statement(claim.calls(), given, condition.form(), scale)));
            }
        }
        return goals;
    }
}

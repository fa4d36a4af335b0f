package org.npdal.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.discover.Textbook.FastGradient;
import org.npdal.internal.discover.Textbook.Gradient;
import org.npdal.internal.discover.Textbook.Pdhg;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

class DiscoveryTest {
    private static final int STEPS = 60;
    private static final Predicate<Method> HAS_ENERGY =
            method -> Discovery.glance(method, 1).found();

    /** The proximal gradient method, with a fault. */
    record Faulty(String fault) implements Textbook.Composite {
        @Override
        public Iteration start(Problem problem, Point start) {
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    boolean leaps = (fault.equals("late") && steps() == 50)
                            || (fault.equals("far") && steps() > 100_000)
                            || (fault.equals("large") && x.length > 1000);
                    tau = (leaps ? 3 : 1) / (fault.equals("unscaled") ? 1 : problem.lipschitz());
                    double[] next = x.clone();
                    Textbook.descend(problem, tau, x, next);
                    problem.g().apply(fault.equals("prox") ? 1.001 * tau : tau, next);
                    System.arraycopy(next, 0, x, 0, fault.equals("still") ? 0 : x.length);
                }
            };
        }
    }

    @Test
    void chambollePockReachesFourThirds() {
        Widest.Edge edge = new Widest(new Pdhg(1, 1, 0), "product", true)
                .search(HAS_ENERGY, HAS_ENERGY, HAS_ENERGY)
                .orElseThrow();
        assertThat(edge.value()).isBetween(4.0 / 3 - 3e-4, 4.0 / 3);
        assertThat(edge.limit()).isEqualTo(Widest.Limit.PROOF);
    }

    @Test
    void arrowHurwiczHasNoEnergyAtAnyStep() {
        assertThat(new Widest(new Pdhg(1, 0, 0), "product", true).search(HAS_ENERGY, HAS_ENERGY, HAS_ENERGY))
                .isEmpty();
        assertThat(Discovery.glance(new Pdhg(1e-12, 0, 0), 1).found()).isFalse();
        assertThat(Discovery.of(new Pdhg(0.5, 0, 0), STEPS).reason()).startsWith("No energy");
    }

    @Test
    void whatDoesNotConvergeToASolutionHasNoEnergy() {
        for (Method method : List.of(new Faulty("still"), new Faulty("prox"), new Gradient(2, true, 0))) {
            assertThat(Discovery.of(method, STEPS).reason()).as("%s", method).startsWith("No energy");
        }
        assertThat(Discovery.glance(new Pdhg(0.5, 1, 1e-6), 1).found()).isFalse();
        assertThat(Discovery.of(new Gradient(1, false, 0), STEPS).reason()).contains("never calls the prox of g");
    }

    @Test
    void oneEnergyIsNoProofOfStepsThatChange() {
        for (Method method :
                List.of(new Faulty("late"), new Faulty("far"), new Faulty("large"), new FastGradient(true))) {
            assertThat(Discovery.of(method, STEPS).reason()).as("%s", method).contains("not fixed");
        }
        assertThat(Discovery.glance(new Faulty("unscaled"), 1).isUnscaled()).isTrue();
        assertThat(Discovery.glance(new Faulty("none"), 1)).matches(found -> found.found() && !found.isUnscaled());
    }

    @Test
    void theCheckerRejectsAChangedEnergyAndOneThatImpliesNothing() {
        Method method = new Gradient(1.9, true, 0);
        Energy energy = Discovery.of(method, STEPS).energies().get(0);
        assertThat(energy.terms()).extracting(Energy.Term::name).containsExactly("|x[n] - u|^2");
        assertThat(Discovery.check(method, 0, List.of(energy)).found()).isTrue();

        List<Energy.Term> terms = new ArrayList<>(energy.terms());
        terms.add(new Energy.Term(1e-8, "|x[n] - u|^2"));
        Argument none = new Argument(List.of(), List.of(), List.of());
        for (Energy bad : List.of(
                new Energy(1, terms, energy.margin(), energy.falls(), energy.bounds()),
                new Energy(1, List.of(), 0, none, none))) {
            assertThat(Discovery.check(method, 0, List.of(bad)).reason()).contains("rejected");
        }
        assertThat(Discovery.check(new Gradient(2.1, true, 0), 0, List.of(energy))
                        .reason())
                .contains("rejected");
    }

    @Test
    void theSearchStartsBelowABadValueAndRetreatsFromAFailedVerdict() {
        Predicate<Method> glance = method -> ((Pdhg) method).product() < 0.3;
        Predicate<Method> verdict = method -> ((Pdhg) method).product() < 0.2995;
        Widest search = new Widest(new Pdhg(1, 1, 0), "product", false);
        assertThat(search.search(method -> false, glance, glance).orElseThrow().value())
                .isCloseTo(0.3, within(4e-5));
        assertThat(search.search(glance, glance, verdict).orElseThrow().value()).isBetween(0.299, 0.2995);
        assertThat(search.search(glance, glance, method -> false)).isEmpty();
        assertThat(search.search(any -> true, any -> true, any -> true).orElseThrow())
                .isEqualTo(new Widest.Edge(1, Double.NaN, Widest.Limit.RANGE));
        assertThatIllegalArgumentException().isThrownBy(() -> new Widest(new Gradient(1, true, 0), "prox", true));
    }
}

package org.npdal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.npdal.monitor.Check;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;
import org.npdal.theorem.Term;

/** The descents that a theorem claims in one run, at the saddle point. Each step's k-th descent belongs to chain k. */
final class Ledger implements Observer {
    private final List<List<Entry>> chains = new ArrayList<>();
    private final List<Double> taus = new ArrayList<>();
    private final List<Double> betas = new ArrayList<>();
    private List<Check> earlier = List.of();

    @Override
    public void observe(Progress progress) {
        taus.add(progress.tau());
        betas.add(progress.beta());
        List<Check> checks = progress.checks();
        int chain = 0;
        for (int i = 0; i < checks.size(); i++) {
            if (isAtSaddle(checks, i)) {
                if (chain == chains.size()) {
                    chains.add(new ArrayList<>());
                }
                chains.get(chain++).add(entry(checks, i));
            }
        }
        earlier = checks;
    }

    int steps() {
        return betas.size() - 1;
    }

    int chains() {
        return chains.size();
    }

    List<Entry> chain(int index) {
        return index < chains.size() ? chains.get(index) : List.of();
    }

    /** Returns the product of the factors, up or down, by which β moved around these steps. */
    double betaMove(int from, int to) {
        return move(betas, from, to);
    }

    double tauMove(int from, int to) {
        return move(taus, from, to);
    }

    /** A theorem may be a step or two behind the run. */
    private static double move(List<Double> values, int from, int to) {
        double product = 1;
        for (int step = Math.max(from - 2, 1); step <= Math.min(to, values.size() - 1); step++) {
            double ratio = values.get(step) / values.get(step - 1);
            product *= Math.max(ratio, 1 / ratio);
        }
        return product;
    }

    private static boolean isAtSaddle(List<Check> checks, int i) {
        return i + 1 < checks.size() && checks.get(i + 1).kind() == Check.Kind.DESCENT;
    }

    private Entry entry(List<Check> checks, int index) {
        Check check = checks.get(index);
        Term next = check.left().parts().get(1);
        int anchors = 0;
        boolean same = true;
        for (int i = index + 2;
                i < checks.size() && checks.get(i).kind() == Check.Kind.STEP && !isAtSaddle(checks, i);
                i++) {
            anchors++;
            same &= checks.get(i).left().parts().get(1).value() == next.value();
        }
        Term dissipated = check.right().parts().get(1).parts().get(0);
        return new Entry(
                steps(),
                check.left().parts().get(0),
                check.right().parts().get(0),
                next,
                dissipated,
                Math.max(floor(checks, dissipated), floor(earlier, dissipated)),
                same && anchors > 0);
    }

    private static double floor(List<Check> checks, Term dissipated) {
        double floor = Double.NEGATIVE_INFINITY;
        for (Check check : checks) {
            if (check.kind() == Check.Kind.CONDITION && dissipated.value() != 0) {
                if (check.right().value() == dissipated.value()) {
                    floor = Math.max(floor, check.left().value());
                } else if (check.right().value() - check.left().value() == dissipated.value()) {
                    floor = Math.max(floor, 0);
                }
            }
        }
        return floor;
    }

    /** Returns the numbers that add up to the term. */
    static DoubleStream leaves(Term term) {
        List<Term> parts = term.parts();
        if (parts.size() == 1) {
            double whole = parts.get(0).value();
            return leaves(parts.get(0)).map(leaf -> whole == 0 ? 0 : leaf * (term.value() / whole));
        }
        return parts.isEmpty() ? DoubleStream.of(term.value()) : parts.stream().flatMapToDouble(Ledger::leaves);
    }

    /**
     * One claim gap + next ≤ current − dissipated.
     *
     * @param step the step of the run after which it was made
     * @param gap J with its weight
     * @param floor what a condition claims that the dissipated term is at least, or −∞
     * @param ignoresAnchor whether the energy was seen to be the same at other anchors
     */
    record Entry(int step, Term gap, Term current, Term next, Term dissipated, double floor, boolean ignoresAnchor) {
        /** Returns what a difference of these terms must exceed to be more than rounding. */
        double noise() {
            return Examiner.CLEAR * (gap.magnitude() + current.magnitude() + next.magnitude() + dissipated.magnitude());
        }

        double slack() {
            return current.value() - dissipated.value() - gap.value() - next.value();
        }

        /** Returns the size of the gap's weight, which shows in the magnitudes even where J is 0. */
        double weight() {
            return gap.magnitude() == 0
                    ? 0
                    : gap.magnitude() / gap.parts().get(0).magnitude();
        }
    }
}

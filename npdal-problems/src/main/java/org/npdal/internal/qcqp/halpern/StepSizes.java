package org.npdal.internal.qcqp.halpern;

import java.util.Arrays;
import org.npdal.internal.program.Equilibration;
import org.npdal.internal.program.Program;
import org.npdal.linalg.Spans;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.State;

/**
 * A step size for each variable and each row. With any positive units u of x and v of y, and any weight ω, the steps
 *
 * <pre>τ = u/(ω|K|ᵀv + |Q|u) and σ = ωv/(|K|u)</pre>
 *
 * make the metric of PDHG semidefinite, by Schur's test. So no norm is estimated, and the units are free to follow how
 * far each entry travels: one that rests at a bound leaves its share of the step to its neighbours.
 */
final class StepSizes {
    private static final double SAFETY = 0.998;

    /** An entry that travelled less than this share of the mean counts as if it had travelled that far. */
    private static final double LEAST_TRAVEL = 0.2;

    /** A unit stays within this factor of its first value. */
    private static final double RANGE = 1e4;

    /** The weight stays within this factor of its first value, so a program with no solution does not overflow. */
    private static final double WEIGHT_RANGE = 1e12;

    final Side primal;
    final Side dual;
    private final Matrices matrices;
    private final double firstWeight;
    private final double setUp;
    private double weight = 1;

    StepSizes(Matrices matrices) {
        this.matrices = matrices;
        Equilibration units = Equilibration.ruiz(matrices.program(), true);
        primal = new Side(units.columns());
        dual = new Side(units.rows());
        setUp = units.work() / Math.max(matrices.work(), 1) + 2;
        derive();
        firstWeight = balance();
        weight = firstWeight;
        derive();
    }

    /** Returns the passes that the constructor took. */
    double setUpPasses() {
        return setUp;
    }

    /** Returns ω. */
    double weight() {
        return weight;
    }

    /** Returns the size of the prices over that of the rows' bounds, which guesses that of y over that of x. */
    private double balance() {
        Program program = matrices.program();
        double prices = 0;
        for (int i = 0; i < program.variables(); i++) {
            prices += matrices.c()[i] * matrices.c()[i] * primal.steps[i];
        }
        double bounds = 0;
        for (int j = 0; j < program.rows(); j++) {
            double bound = Math.max(finiteSize(program.rowLower()[j]), finiteSize(program.rowUpper()[j]));
            bounds += bound * bound * dual.steps[j];
        }
        double ratio = Math.sqrt(prices / bounds);
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }

    private static double finiteSize(double bound) {
        return Double.isFinite(bound) ? Math.abs(bound) : 0;
    }

    /** Moves each unit halfway, in logarithms, to what the epoch's travel suggests, and the weight three quarters. */
    void adapt() {
        double wanted = Math.sqrt(dual.travelled() / primal.travelled());
        if (wanted > 0 && Double.isFinite(wanted)) {
            double next = Math.sqrt(wanted) * Math.sqrt(Math.sqrt(weight * wanted));
            weight = clamp(next, firstWeight / WEIGHT_RANGE, firstWeight * WEIGHT_RANGE);
        }
        primal.adapt();
        dual.adapt();
        derive();
    }

    private void derive() {
        SparseMatrix k = matrices.k();
        SparseMatrix q = matrices.q();
        Arrays.fill(primal.loads, 0);
        for (int j = 0; j < k.rows(); j++) {
            double load = 0;
            for (int entry = k.rowStart(j); entry < k.rowEnd(j); entry++) {
                double size = Math.abs(k.value(entry));
                load += size * primal.units[k.column(entry)];
                primal.loads[k.column(entry)] += size * dual.units[j];
            }
            dual.loads[j] = load;
            dual.steps[j] = SAFETY * weight * dual.units[j] / (load > 0 ? load : 1 / dual.units[j]);
        }
        for (int i = 0; i < k.columns(); i++) {
            double load = weight * primal.loads[i];
            for (int entry = q.rowStart(i); entry < q.rowEnd(i); entry++) {
                load += Math.abs(q.value(entry)) * primal.units[q.column(entry)];
            }
            primal.steps[i] = load > 0 ? SAFETY * primal.units[i] / load : loneStep(i);
        }
    }

    /** A variable in no row may take any step. This one reaches its bound at once, if it has one to go to. */
    private double loneStep(int i) {
        Program program = matrices.program();
        double reach = 1 + finiteSize(program.lower()[i]) + finiteSize(program.upper()[i]);
        return matrices.c()[i] == 0 ? 1 : reach / Math.abs(matrices.c()[i]);
    }

    private static double clamp(double value, double least, double most) {
        return Math.min(Math.max(value, least), most);
    }

    void state(State state) {
        weight = state.scalar("weight", weight);
        primal.state(state.part("primal"));
        dual.state(state.part("dual"));
    }

    /** The steps of x, or of y. */
    static final class Side {
        final double[] steps;
        private final double[] firstUnits;
        private final double[] units;

        /** This side's |K|ᵀv or |K|u. */
        private final double[] loads;

        /** Each entry's squared distance from the anchor, summed over the epoch's tests. */
        private final double[] travel;

        Side(double[] firstUnits) {
            this.firstUnits = firstUnits;
            units = firstUnits.clone();
            steps = new double[units.length];
            loads = new double[units.length];
            travel = new double[units.length];
        }

        void note(double[] offset) {
            Spans.each(offset.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    travel[i] += offset[i] * offset[i];
                }
            });
        }

        private double travelled() {
            double sum = 0;
            for (int i = 0; i < travel.length; i++) {
                sum += travel[i] * loads[i] / units[i];
            }
            return sum;
        }

        private void adapt() {
            double distances = 0;
            double sizes = 0;
            for (int i = 0; i < travel.length; i++) {
                travel[i] = Math.sqrt(travel[i]);
                distances += travel[i] * loads[i];
                sizes += units[i] * loads[i];
            }
            double perMean = sizes / distances;
            if (perMean > 0 && Double.isFinite(perMean)) {
                Spans.each(units.length, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        double was = units[i] / firstUnits[i];
                        double share = Math.max(travel[i] * perMean / units[i], LEAST_TRAVEL);
                        // An eighth of the logarithm is forgotten, which lets an entry that rested wake again.
                        double now = was * Math.sqrt(share / Math.sqrt(Math.sqrt(was)));
                        units[i] = firstUnits[i] * clamp(now, 1 / RANGE, RANGE);
                    }
                });
            }
            Arrays.fill(travel, 0);
        }

        private void state(State state) {
            state.vector("steps", steps);
            state.vector("units", units);
            state.vector("loads", loads);
            state.vector("travel", travel);
        }
    }
}

package org.npdal.logistic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.l1.ChosenColumns;
import org.npdal.internal.l1.FactoredHessian;
import org.npdal.internal.l1.FormedHessian;
import org.npdal.internal.l1.Hessian;
import org.npdal.internal.l1.Penalty;
import org.npdal.internal.l1.QuadraticModel;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Linesearch;
import org.npdal.method.State;
import org.npdal.problem.Meter;
import org.npdal.problem.NumericalFailure;

/**
 * Proximal Newton steps on some columns of a logistic regression, with x at 0 in all the others. It works with the
 * summed loss, of which the mean is a multiple.
 */
final class LogisticNewton {
    private static final int MOST_STEPS = 10;

    /** After this many passes control goes back to the loop, which watches the time. */
    private static final double MOST_PASSES = 100;

    /** Armijo's share of the first-order gain. */
    private static final double SUFFICIENT = 0.01;

    /** The range of the factor by which a model's violation is lowered. */
    private static final double LOOSEST = 0.1;

    private static final double TIGHTEST = 1e-4;

    /** Features beyond this power of two, or its inverse, are rescaled. */
    private static final int EXTREME = 100;

    private final SparseLogistic data;
    private final double[] labels;
    /** The unit of x, a power of two, in which the squares of the features neither overflow nor vanish. */
    private final double unit;

    private final double weight;
    private final Meter meter;
    private final Linesearch linesearch;
    private final double[] rowBuffer;

    /** The features, for an x in that unit. */
    private final SparseMatrix features;

    /** All their columns, if these are longer than the rows. Otherwise each working set copies its own. */
    private final @Nullable ChosenColumns all;

    private RowLosses here;
    private RowLosses trial;
    private double operations;
    private long models;

    /** How many products with the Hessian the last model took: the guess for the next. */
    private double products = 10;

    LogisticNewton(SparseLogistic data, Meter meter, Linesearch linesearch) {
        this.data = data;
        this.meter = meter;
        this.linesearch = linesearch;
        labels = data.labels();
        double largest = 0;
        for (int k = 0; k < data.features().nonzeros(); k++) {
            largest = Math.max(largest, Math.abs(data.features().value(k)));
        }
        int exponent = Math.max(Math.getExponent(largest), Double.MIN_EXPONENT);
        unit = Math.abs(exponent) > EXTREME ? Math.scalb(1.0, -exponent) : 1;
        weight = data.weight() / data.lossFactor() * unit;
        SparseMatrix given = data.features();
        features = unit == 1 ? given : given.scaled(filled(given.rows(), 1), filled(given.columns(), unit));
        all = features.rows() > features.columns() ? ChosenColumns.of(features) : null;
        meter.add(all == null ? 0 : 0.5);
        rowBuffer = new double[labels.length];
        here = new RowLosses(labels.length);
        trial = new RowLosses(labels.length);
    }

    void state(State state) {
        models = state.count("models", models);
        products = state.scalar("products", products);
    }

    /** Returns the problem's loss at x, and writes its gradient. */
    double moveTo(double[] x, double[] gradient) {
        double[] inUnits =
                unit == 1 ? x : Arrays.stream(x).map(entry -> entry / unit).toArray();
        operations = features.nonzeros();
        if (all == null) {
            features.multiply(inUnits, here.margins);
            count(features.nonzeros());
        } else {
            count(all.multiply(inUnits, here.margins));
        }
        timesLabels(here.margins);
        here.differentiate();
        if (all == null) {
            features.multiplyTransposed(slopes(), gradient);
        } else {
            all.multiplyTransposed(slopes(), gradient);
        }
        meter.add(passes());
        Vectors.scale(gradient, data.lossFactor() / unit, gradient);
        double loss = data.lossFactor() * here.sum();
        if (!Double.isFinite(loss) || !Vectors.isFinite(gradient)) {
            throw NumericalFailure.diverged("the loss or its gradient overflowed");
        }
        return loss;
    }

    private double[] slopes() {
        for (int i = 0; i < labels.length; i++) {
            rowBuffer[i] = -labels[i] * here.pulls[i];
        }
        return rowBuffer;
    }

    private void timesLabels(double[] scores) {
        for (int i = 0; i < scores.length; i++) {
            scores[i] *= labels[i];
        }
    }

    /**
     * Moves x from where {@link #moveTo} gave this gradient, until its violation on these columns is down to the target.
     * Returns a lower bound on the gain.
     */
    double improve(int[] columns, double[] x, double[] gradient, double target) {
        operations = 0;
        Subproblem part = new Subproblem(columns, x, gradient);
        double gain = 0;
        try {
            for (int step = 0; step < MOST_STEPS && passes() < MOST_PASSES; step++) {
                if (step > 0) {
                    part.updateGradient();
                }
                double violation = part.violation();
                if (violation / unit * data.lossFactor() <= target && step > 0) {
                    break;
                }
                double gained = part.step(Math.min(Math.max(violation / weight, TIGHTEST), LOOSEST));
                if (gained == 0) {
                    break;
                }
                gain += gained;
            }
        } finally {
            meter.add(passes());
        }
        for (int k = 0; k < columns.length; k++) {
            x[columns[k]] = part.x[k] * unit;
        }
        return gain * data.lossFactor();
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private void count(double more) {
        operations += more;
    }

    /** A pass is one operation, a multiplication and an addition, for each entry in each of two products. */
    private double passes() {
        return operations / (2.0 * Math.max(data.features().nonzeros(), 1));
    }

    private final class Subproblem {
        private final int[] columns;
        private final ChosenColumns matrix;
        private final int nonzeros;
        private final double[] x;
        private final double[] gradient;
        private final double[] move;
        private final Penalty penalty = Penalty.l1(weight);
        private final QuadraticModel model;
        private final double costOfForming;
        private @Nullable SparseMatrix rows;
        private @Nullable Hessian formed;
        private @Nullable Hessian factored;
        private double gain;

        Subproblem(int[] columns, double[] whole, double[] wholeGradient) {
            this.columns = columns;
            matrix = all == null ? ChosenColumns.of(rows()) : new ChosenColumns(all.transpose(), columns);
            nonzeros = matrix.nonzeros();
            costOfForming = rows == null ? matrix.costOfForming() : FormedHessian.costOfForming(rows);
            count(nonzeros);
            x = Arrays.stream(columns).mapToDouble(j -> whole[j] / unit).toArray();
            gradient = Arrays.stream(columns)
                    .mapToDouble(j -> wholeGradient[j] * unit / data.lossFactor())
                    .toArray();
            move = new double[x.length];
            model = new QuadraticModel(x, gradient, penalty);
        }

        private SparseMatrix rows() {
            if (rows == null) {
                rows = features.selectColumns(columns);
                count(features.nonzeros());
            }
            return rows;
        }

        void updateGradient() {
            matrix.multiplyTransposed(slopes(), gradient);
            count(nonzeros);
        }

        double violation() {
            double largest = 0;
            for (int k = 0; k < x.length; k++) {
                largest = Math.max(largest, penalty.violation(x[k], gradient[k]));
            }
            return largest;
        }

        /** Minimises the model to within the forcing factor, moves toward that point, and returns the gain. */
        double step(double forcing) {
            Hessian hessian = cheaperHessian();
            hessian.update(here.curvatures);
            double[] goal = model.minimise(hessian, forcing, models++);
            products = model.products();
            Vectors.add(move, goal, -1, x);
            double promised = firstOrderGain(goal);
            if (!(promised > 0 && promised < Double.POSITIVE_INFINITY)) {
                return 0;
            }
            count(matrix.multiply(move, rowBuffer));
            timesLabels(rowBuffer);
            double length = linesearch.search(1, 0.5, t -> gainsEnough(t, t * promised));
            Vectors.add(x, x, length, move);
            RowLosses left = here;
            here = trial;
            trial = left;
            return gain;
        }

        private double firstOrderGain(double[] goal) {
            double sum = 0;
            for (int k = 0; k < x.length; k++) {
                sum -= gradient[k] * move[k] + weight * (Math.abs(goal[k]) - Math.abs(x[k]));
            }
            return sum;
        }

        /** Armijo's test. It compares no two objectives, whose difference drowns in rounding near the solution. */
        private boolean gainsEnough(double length, double promised) {
            Vectors.add(trial.margins, here.margins, length, rowBuffer);
            trial.differentiate();
            gain = promised - here.excessBound(trial);
            if (gain < SUFFICIENT * promised) {
                gain = promised - here.excess(trial);
            }
            return gain >= SUFFICIENT * promised;
        }

        private Hessian cheaperHessian() {
            if (FormedHessian.pays(x.length, nonzeros, costOfForming, products)) {
                if (formed == null) {
                    formed = new FormedHessian(rows(), LogisticNewton.this::count);
                }
                return formed;
            }
            if (factored == null) {
                factored = new FactoredHessian(matrix, LogisticNewton.this::count);
            }
            return factored;
        }
    }
}

package org.npdal.problem;

import org.npdal.linalg.Vectors;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;

/** Counts the work of one run, and ends it when a function of the problem returns NaN. Serves one thread. */
public final class Meter {
    private double passes;
    private long backtracks;
    private boolean paused;

    /** Starts at zero passes. */
    public Meter() {}

    /** Returns the problem with every call counted on this meter, at its coupling's {@link Cost}. */
    public Problem watch(Problem problem) {
        return problem.metered(
                this,
                new GuardedProx("g", problem.g()),
                new MeteredCoupling(this, problem),
                new GuardedProx("f*", problem.fStar()));
    }

    /** Counts work that a method did on the data directly, as its share of a pass. */
    public void add(double share) {
        if (!paused) {
            passes += share;
        }
    }

    /** Returns the passes so far. */
    public double passes() {
        return passes;
    }

    /** Counts trial steps that were rejected. */
    public void addBacktracks(long count) {
        if (!paused) {
            backtracks += count;
        }
    }

    /** Returns the rejected trial steps so far. */
    public long backtracks() {
        return backtracks;
    }

    /** Runs measurements and checks, which are not a method's work. */
    public void uncounted(Runnable work) {
        boolean before = paused;
        paused = true;
        try {
            work.run();
        } finally {
            paused = before;
        }
    }

    /**
     * Returns the coupling of a watched problem at x, for a measurement. Where the method's own last evaluation is at
     * x, no work is repeated. The result is valid until the next step, and must not be moved.
     */
    public static Evaluation borrow(Problem problem, double[] x) {
        return problem.coupling() instanceof MeteredCoupling metered
                ? metered.borrow(x)
                : problem.coupling().at(x);
    }

    /** Returns whether the work under way is a measurement or a check, which must leave the run as it was. */
    public boolean isPaused() {
        return paused;
    }

    static void requireNumbers(String function, double[] values) {
        if (Vectors.isFinite(values)) {
            return;
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw NumericalFailure.diverged(function + " returned NaN in entry " + i);
            }
        }
    }

    static double requireNumber(String function, double value) {
        if (Double.isNaN(value)) {
            throw NumericalFailure.diverged(function + " returned NaN");
        }
        return value;
    }

    private static final class GuardedProx implements Prox {
        private final String proxName;
        private final String valueName;
        private final Prox function;

        GuardedProx(String name, Prox function) {
            this.proxName = "the prox of " + name;
            this.valueName = "the value of " + name;
            this.function = function;
        }

        @Override
        public void apply(double step, double[] v) {
            function.apply(step, v);
            requireNumbers(proxName, v);
        }

        @Override
        public double value(double[] x) {
            return requireNumber(valueName, function.value(x));
        }

        @Override
        public double modulus() {
            return function.modulus();
        }

        @Override
        public Form form() {
            return function.form();
        }

        @Override
        public double conjugateValue(double[] y) {
            return function.conjugateValue(y);
        }
    }
}

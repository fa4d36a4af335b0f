package org.npdal.internal.program;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.copy;
import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.ldl.Elimination;
import org.npdal.internal.ldl.Factors;
import org.npdal.internal.ldl.Ldl;
import org.npdal.internal.ldl.PreciseLdl;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.State;

/**
 * The linear system of a Newton step: the Hessian of the Lagrangian and the rows' Jacobian, plus a diagonal. A
 * regularised copy is factored, and preconditions a few minimal-residual steps on the system itself. When those no longer
 * suffice, the system itself is factored, in double-double arithmetic, from then on.
 */
final class NewtonSystem {
    /** The most entries that a factor may have: some 400 MB, and less in a small heap. */
    private static final long MOST_ENTRIES =
            Math.min(40_000_000, Runtime.getRuntime().maxMemory() / 64);

    /** An ordering may always read this many entries, which takes a few tenths of a second. */
    private static final double BRIEF_ORDERING = 5e7;

    /** Beyond that it may read this share of what the run has: its reads are scattered, and so much slower. */
    private static final double ORDERING_SHARE = 0.1;

    /** What makes the system regular, even with dependent rows. */
    private static final double SHIFT = 1e-16;

    private static final int MOST_REFINEMENTS = 12;

    /** Refining ends after two rounds in a row that leave more than this share of the error. */
    private static final double SLOW = 0.8;

    /** A solve that misses its accuracy by this factor shows that double precision has run out. */
    private static final double MISS = 10;

    /** The same in an LP, whose steps do not jam when they are rough. */
    private static final double LINEAR_MISS = 1000;

    /** A factorization that costs more solves than this is made precise only once the steps have stalled. */
    private static final double COSTLY = 30;

    /** Solves with the factors in a typical step, for estimates. */
    private static final int TYPICAL_SOLVES = 6;

    private final ScaledProgram program;
    private final SparseMatrix pattern;
    private final Elimination plan;

    /** The values of the pattern's entries, and a last one that takes those of idle places. */
    private final double[] entries;

    private final double[] linearEntries;

    /** Three for each entry of an A: where it goes in the Hessian, and in its row of the Jacobian. */
    private final int[] slots;

    private final double[] safeShifts;
    private final double[] diagonal;
    private final double[] weights;
    private final double[] given;
    private final double[] residual;
    private final double[][] directions = new double[MOST_REFINEMENTS][0];
    private final double[][] images = new double[MOST_REFINEMENTS][0];
    private @Nullable Factors factors;
    private boolean precise;
    private double work;

    NewtonSystem(ScaledProgram program, double passes, int... postponed) {
        this.program = program;
        pattern = findPattern();
        double mostWork = Math.max(BRIEF_ORDERING, ORDERING_SHARE * passes * program.passWork());
        plan = new Elimination(pattern, MOST_ENTRIES, mostWork, Pivots.early(program, pattern), postponed);
        safeShifts = isAffordable() ? Pivots.shifts(program, plan) : new double[0];
        entries = new double[pattern.nonzeros() + 1];
        linearEntries = new double[entries.length];
        SparseMatrix linear = program.linear;
        for (int row = 0; row < linear.rows(); row++) {
            for (int k = linear.rowStart(row); k < linear.rowEnd(row); k++) {
                linearEntries[slot(program.variables + row, linear.column(k))] = linear.value(k);
            }
        }
        slots = new int[3 * program.owner.length];
        for (int e = 0; e < program.owner.length; e++) {
            slots[3 * e] = slot(program.left[e], program.right[e]);
            slots[3 * e + 1] = slot(program.owner[e], program.left[e]);
            slots[3 * e + 2] = slot(program.owner[e], program.right[e]);
        }
        diagonal = new double[program.size];
        weights = new double[program.size];
        given = new double[program.size];
        residual = new double[program.size];
        work = plan.orderingWork() + 2 * program.passWork();
    }

    boolean isAffordable() {
        return plan.entries() <= MOST_ENTRIES;
    }

    boolean wasHurried() {
        return plan.wasHurried();
    }

    /** Returns the multiply-adds of a typical step. */
    double stepWork() {
        return plan.factorWork() + TYPICAL_SOLVES * (plan.solveWork() + program.passWork());
    }

    /** Returns the multiply-adds so far. */
    double work() {
        return work;
    }

    /**
     * Factors the system at a point.
     *
     * @param extra what to add to the diagonal for a variable, and to subtract for a row; at least 0
     * @param balance the size of the multipliers over that of the variables, which gives the shifts their units
     */
    void factor(double[] point, double[] extra, double balance) {
        copy(entries, linearEntries);
        Arrays.fill(diagonal, 0);
        for (int e = 0; e < program.owner.length; e++) {
            int i = program.left[e];
            int j = program.right[e];
            double value = program.curvature[e];
            double weighted = program.owner[e] < 0 ? value : value * point[program.owner[e]];
            entries[slots[3 * e]] += weighted;
            entries[slots[3 * e + 1]] += value * point[j];
            if (i == j) {
                diagonal[i] += weighted;
            } else {
                entries[slots[3 * e + 2]] += value * point[i];
            }
        }
        for (int k = 0; k < diagonal.length; k++) {
            double sign = k < program.variables ? 1 : -1;
            double unit = k < program.variables ? balance : 1 / balance;
            double size = program.isIdle(k) ? unit : Math.max(diagonal[k], 0) + extra[k];
            diagonal[k] = sign * (size + SHIFT * unit);
            weights[k] = 1 / unit;
        }
        work += 3.0 * program.owner.length;
        decompose(precise);
    }

    /** Saves or restores the precision, which is all that outlives a step. */
    void state(State state) {
        precise = state.flag("precise", precise);
        if (plan.entries() > MOST_ENTRIES / (precise ? 2 : 1)) {
            throw new IllegalArgumentException("the saved run factors a matrix that does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB: resume it with the heap that it had, as in JAVA_OPTS=-Xmx4g");
        }
    }

    private void decompose(boolean precisely) {
        Factors made = factors;
        factors = null;
        if (made == null || precisely != precise) {
            made = precisely ? new PreciseLdl(plan) : new Ldl(plan, Pivots.standIn(program));
        }
        for (int k = 0; k < residual.length; k++) {
            residual[k] = precisely ? diagonal[k] : diagonal[k] + safeShifts[k] / weights[k];
        }
        made.factor(entries, residual);
        factors = made;
        precise = precisely;
        work += cost() * plan.factorWork();
    }

    private double cost() {
        return precise ? PreciseLdl.COST : 1;
    }

    /**
     * Overwrites b with the solution, refined until the {@link #norm} of its residual is the given one.
     *
     * @param stalled whether the last steps made no progress, which makes precision worth any cost
     */
    void solve(double[] b, double wanted, boolean stalled) {
        copy(given, b);
        boolean worthIt = stalled || plan.factorWork() < COSTLY * (plan.solveWork() + program.passWork());
        if (!refine(b, wanted) && worthIt && !precise && plan.entries() <= MOST_ENTRIES / 2) {
            decompose(true);
            refine(b, wanted);
        }
    }

    /** Solves for the given side, and returns whether it came near enough. */
    private boolean refine(double[] solution, double wanted) {
        for (int k = 0; k < given.length; k++) {
            residual[k] = program.isIdle(k) ? 0 : given[k];
        }
        Arrays.fill(solution, 0);
        double error = norm(residual);
        double enough = Math.max(wanted, 1e-15 * error);
        int slowRounds = 0;
        for (int round = 0; round < MOST_REFINEMENTS && slowRounds < 2 && (round == 0 || error > enough); round++) {
            if (!extend(round)) {
                break;
            }
            double length = inner(residual, images[round]);
            add(solution, solution, length, directions[round]);
            add(residual, residual, -length, images[round]);
            double before = error;
            error = norm(residual);
            slowRounds = error > SLOW * before ? slowRounds + 1 : 0;
        }
        return error <= (program.curvature.length == 0 ? LINEAR_MISS : MISS) * enough;
    }

    /** Returns the norm in which errors of the gradient and of the rows weigh alike. */
    double norm(double[] v) {
        return Math.sqrt(inner(v, v));
    }

    /** Adds the preconditioned residual to the directions, whose images are kept orthonormal. */
    private boolean extend(int round) {
        if (directions[round].length == 0) {
            directions[round] = new double[residual.length];
            images[round] = new double[residual.length];
        }
        double[] direction = directions[round];
        double[] image = images[round];
        copy(direction, residual);
        Objects.requireNonNull(factors).solve(direction);
        multiply(direction, image);
        for (int earlier = 0; earlier < round; earlier++) {
            double overlap = inner(image, images[earlier]);
            add(image, image, -overlap, images[earlier]);
            add(direction, direction, -overlap, directions[earlier]);
        }
        work += cost() * plan.solveWork() + 2.0 * pattern.nonzeros() + image.length;
        double length = norm(image);
        scale(image, 1 / length, image);
        scale(direction, 1 / length, direction);
        return length > 0 && Double.isFinite(length);
    }

    private void multiply(double[] v, double[] out) {
        for (int i = 0; i < v.length; i++) {
            double sum = diagonal[i] * v[i];
            for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                sum += entries[k] * v[pattern.column(k)];
                out[pattern.column(k)] += entries[k] * v[i];
            }
            out[i] = sum;
        }
    }

    private double inner(double[] u, double[] v) {
        double sum = 0;
        for (int k = 0; k < u.length; k++) {
            sum += weights[k] * u[k] * v[k];
        }
        return sum;
    }

    private SparseMatrix findPattern() {
        SparseMatrix.Builder found = SparseMatrix.builder();
        SparseMatrix linear = program.linear;
        for (int row = 0; row < linear.rows(); row++) {
            for (int k = linear.rowStart(row); k < linear.rowEnd(row); k++) {
                mark(found, program.variables + row, linear.column(k));
            }
        }
        for (int e = 0; e < program.owner.length; e++) {
            mark(found, program.left[e], program.right[e]);
            mark(found, program.owner[e], program.left[e]);
            mark(found, program.owner[e], program.right[e]);
        }
        return found.build(program.size, program.size);
    }

    private void mark(SparseMatrix.Builder found, int row, int column) {
        if (hasSlot(row, column)) {
            found.add(row, column, 1);
        }
    }

    private boolean hasSlot(int row, int column) {
        return row > column && !program.isIdle(row) && !program.isIdle(column);
    }

    private int slot(int row, int column) {
        if (!hasSlot(row, column)) {
            return pattern.nonzeros();
        }
        int low = pattern.rowStart(row);
        int high = pattern.rowEnd(row) - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (pattern.column(middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

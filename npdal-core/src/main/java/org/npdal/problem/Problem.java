package org.npdal.problem;

import static org.npdal.linalg.Vectors.copy;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;
import org.npdal.prox.Prox;

/**
 * The problem min over x, max over y of L(x,y) = g(x) + Φ(x,y) − f*(y). A composite problem min g + h is the case of an
 * empty y. Immutable: each {@code with} returns a new problem.
 */
public final class Problem {
    private static final Prox NOTHING = new Prox() {
        @Override
        public void apply(double step, double[] v) {}

        @Override
        public double value(double[] x) {
            return 0;
        }
    };

    private final Prox g;
    private final Coupling coupling;
    private final Prox fStar;
    private final Set<Structure> structure = EnumSet.noneOf(Structure.class);
    private @Nullable Supplier<Measure> measure;
    private @Nullable Supplier<Certifier> certifier;
    private @Nullable ToDoubleFunction<Problem> lipschitz;
    private @Nullable Point solution;
    private @Nullable Object data;
    private @Nullable Meter meter;
    private @Nullable Map<String, Double> constants;

    private Problem(Prox g, Coupling coupling, Prox fStar) {
        this.g = g;
        this.coupling = coupling;
        this.fStar = fStar;
    }

    /** Returns the problem min max g(x) + Φ(x,y) − f*(y). */
    public static Problem saddle(Prox g, Coupling coupling, Prox fStar) {
        if (coupling.primalSize() < 1 || coupling.dualSize() < 0) {
            throw new IllegalArgumentException("a problem needs at least one primal variable, but the coupling has "
                    + coupling.primalSize() + " primal and " + coupling.dualSize() + " dual");
        }
        Problem problem = new Problem(g, coupling, fStar);
        coupling.structure().forEach(problem::add);
        if (coupling.dualSize() == 0) {
            problem.add(Structure.COMPOSITE);
        }
        if (g.modulus() > 0) {
            problem.add(Structure.STRONGLY_CONVEX);
        }
        Coupling h = coupling instanceof OperatorCoupling sum ? sum.h() : coupling;
        return h instanceof LeastSquares fit ? problem.withLipschitz(run -> fit.lipschitz(run.meter())) : problem;
    }

    /** Returns the problem min g(x) + h(x), where h is a coupling with no dual variable. */
    public static Problem composite(Prox g, Coupling h) {
        if (h.dualSize() != 0) {
            throw new IllegalArgumentException("a composite problem has no dual variable, but h has " + h.dualSize());
        }
        return saddle(g, h, NOTHING);
    }

    /** Returns the problem min g(x) + h(x). The gradient writes into its second argument, and counts as a pass. */
    public static Problem composite(
            Prox g, int size, ToDoubleFunction<double[]> h, BiConsumer<double[], double[]> gradient) {
        return composite(g, Coupling.smooth(size, h, gradient));
    }

    /**
     * Returns the problem min g(x) + f(Kx), as the saddle problem with f*. Its objective is that sum, and its measure a
     * duality gap wherever the conjugates give one.
     */
    public static Problem primal(Prox g, Prox f, Operator k) {
        return DualityGap.problem(g, f, new OperatorCoupling(k, null));
    }

    /** Returns the problem min g(x) + f(Kx) + h(x), where h is a coupling with no y. */
    public static Problem primal(Prox g, Prox f, Operator k, Coupling h) {
        return DualityGap.problem(g, f, new OperatorCoupling(k, h));
    }

    /** Returns g. */
    public Prox g() {
        return g;
    }

    /** Returns Φ. */
    public Coupling coupling() {
        return coupling;
    }

    /** Returns f*. */
    public Prox fStar() {
        return fStar;
    }

    /** Returns the length of x. */
    public int primalSize() {
        return coupling.primalSize();
    }

    /** Returns the length of y. */
    public int dualSize() {
        return coupling.dualSize();
    }

    /** Returns whether the problem has this structure. */
    public boolean has(Structure wanted) {
        return switch (wanted) {
            case UNCONSTRAINED ->
                g.form().isQuadratic() && (dualSize() == 0 || fStar.form().isQuadratic());
            case SIMPLICES -> g.form().isSimplex() && fStar.form().isSimplex();
            case DUAL_BLOCKS ->
                dualSize() <= 1 || IntStream.range(1, dualSize()).anyMatch(fStar.form()::splitsAt);
            default -> structure.contains(wanted);
        };
    }

    /** Returns this problem with the caller's word that Φ has a form which its coupling does not declare. */
    public Problem withStructure(Structure form) {
        boolean derived =
                switch (form) {
                    case COMPOSITE, STRONGLY_CONVEX, UNCONSTRAINED, SIMPLICES, DUAL_BLOCKS -> true;
                    default -> false;
                };
        if (derived && !has(form)) {
            throw new IllegalArgumentException(form + " cannot be declared: it follows from the sizes, g and f*");
        }
        if (form == Structure.LIPSCHITZ_GRADIENT && !has(form)) {
            throw new IllegalArgumentException(form + " is declared with its constant: call withLipschitz");
        }
        Problem copy = copy(g, coupling, fStar);
        copy.add(form);
        return copy;
    }

    /** Returns this problem with the caller's word that Φ = h(x) + ⟨Kx,y⟩, and that ∇h has this Lipschitz constant. */
    public Problem withLipschitz(double constant) {
        requireLipschitz(constant);
        return withLipschitz(problem -> constant);
    }

    /**
     * Does the same for a constant that takes work. The function is called only if a method asks, with the problem of
     * that run, so what it does through that problem's coupling is counted.
     */
    public Problem withLipschitz(ToDoubleFunction<Problem> constant) {
        Problem copy = copy(g, coupling, fStar);
        copy.lipschitz = constant;
        copy.constants = constants == null ? null : new HashMap<>();
        copy.structure.add(Structure.LIPSCHITZ_GRADIENT);
        copy.add(Structure.SMOOTH_PLUS_BILINEAR);
        return copy;
    }

    /**
     * Returns an L with ‖∇h(x) − ∇h(u)‖ ≤ L‖x − u‖ everywhere: 0 for a bilinear coupling. A run pays for it once. A
     * method that asks must need {@link Structure#LIPSCHITZ_GRADIENT}.
     */
    public double lipschitz() {
        ToDoubleFunction<Problem> constant = lipschitz;
        if (has(Structure.BILINEAR)) {
            return 0;
        }
        if (constant == null) {
            throw new IllegalArgumentException("the problem declares no Lipschitz constant: a problem gives one by"
                    + " withLipschitz, and a method that asks for it needs Structure.LIPSCHITZ_GRADIENT");
        }
        return requireLipschitz(once("the Lipschitz constant", () -> constant.applyAsDouble(this)));
    }

    private static double requireLipschitz(double constant) {
        if (!(constant >= 0 && Double.isFinite(constant))) {
            throw new IllegalArgumentException("a Lipschitz constant must be finite and at least 0, not " + constant);
        }
        return constant;
    }

    /**
     * Returns this problem with another way to evaluate the same Φ, for an accelerator that saves passes. The run's
     * meter sees only the calls that reach the coupling that it watches.
     */
    public Problem withCoupling(Coupling equivalent) {
        return copy(g, equivalent, fStar);
    }

    /** Returns a measure for one run: the problem's own, or else a relative KKT residual with L as the objective. */
    public Measure newMeasure() {
        return measure == null ? new KktMeasure(this) : measure.get();
    }

    /** Returns this problem with a measure of its own, such as a duality gap. */
    public Problem withMeasure(Supplier<Measure> measures) {
        Problem copy = copy(g, coupling, fStar);
        copy.measure = measures;
        return copy;
    }

    /** Returns a certifier for one run. That of a problem which has none of its own finds nothing. */
    public Certifier newCertifier() {
        return certifier == null ? (point, passes) -> Optional.empty() : certifier.get();
    }

    /** Returns this problem with a way to prove it infeasible or unbounded. */
    public Problem withCertifier(Supplier<Certifier> certifiers) {
        Problem copy = copy(g, coupling, fStar);
        copy.certifier = certifiers;
        return copy;
    }

    /**
     * Returns another problem in the same run, such as this one in other units. It shares the meter and nothing else.
     * Its calls are not counted again, so its coupling should work through this problem's.
     */
    public Problem restated(Prox newG, Coupling newCoupling, Prox newFStar) {
        return saddle(newG, newCoupling, newFStar).metered(meter(), newG, newCoupling, newFStar);
    }

    /** Returns the saddle point, if one is known. Checks use it; methods and stopping rules do not. */
    public Optional<Point> solution() {
        return Optional.ofNullable(solution).map(Point::copy);
    }

    /** Returns this problem with a saddle point that is exact up to rounding. */
    public Problem withSolution(Point saddlePoint) {
        requireFits(saddlePoint, "the solution");
        Problem copy = copy(g, coupling, fStar);
        copy.solution = saddlePoint.copy();
        return copy;
    }

    /** Returns what the problem was built from, if that has this type: for a method that is special to a family. */
    public <T> Optional<T> data(Class<T> type) {
        return Optional.ofNullable(data).filter(type::isInstance).map(type::cast);
    }

    /** Returns this problem with what it was built from. */
    public Problem withData(Object source) {
        Problem copy = copy(g, coupling, fStar);
        copy.data = source;
        return copy;
    }

    /**
     * Returns the meter of the run that this problem was handed to. A method needs it only to account for work that
     * bypasses the coupling. Outside a run it is a new meter that nobody reads.
     */
    public Meter meter() {
        return meter == null ? new Meter() : meter;
    }

    /**
     * Returns a costly constant of the coupling, such as a norm. A run computes it once, however often its method is
     * restarted; no run inherits it from another, so each is charged for it.
     */
    public double once(String name, DoubleSupplier computation) {
        Double known = constants == null ? null : constants.get(name);
        double value = known == null ? computation.getAsDouble() : known;
        if (constants != null) {
            constants.put(name, value);
        }
        return value;
    }

    /** Returns the default start: the point of the domain that is nearest to 0. */
    public Point defaultStart() {
        return intoDomain(new Point(new double[primalSize()], new double[dualSize()]));
    }

    /** Returns a copy of the point in which a vector outside its domain is projected on it. */
    public Point intoDomain(Point point) {
        Point inside = point.copy();
        Domains.enter(g, inside.x());
        Domains.enter(fStar, inside.y());
        return inside;
    }

    /** Refuses a point of the wrong size or with an entry that is not finite, calling it by the given name. */
    public void requireFits(Point point, String name) {
        if (point.x().length != primalSize() || point.y().length != dualSize()) {
            throw new IllegalArgumentException(name + " has " + point.x().length + " entries in x and "
                    + point.y().length + " in y, but the problem has " + primalSize() + " and " + dualSize());
        }
        if (!Vectors.isFinite(point.x()) || !Vectors.isFinite(point.y())) {
            throw new IllegalArgumentException(name + " has an entry that is NaN or infinite");
        }
    }

    Problem metered(Meter runMeter, Prox guardedG, Coupling counted, Prox guardedFStar) {
        Problem copy = copy(guardedG, counted, guardedFStar);
        copy.meter = runMeter;
        copy.constants = new HashMap<>();
        return copy;
    }

    private Problem copy(Prox newG, Coupling newCoupling, Prox newFStar) {
        Problem copy = new Problem(newG, newCoupling, newFStar);
        copy.structure.addAll(structure);
        copy.measure = measure;
        copy.certifier = certifier;
        copy.lipschitz = lipschitz;
        copy.solution = solution;
        copy.data = data;
        copy.meter = meter;
        copy.constants = newCoupling == coupling ? constants : null;
        return copy;
    }

    private void add(Structure form) {
        structure.add(form);
        switch (form) {
            case BILINEAR -> add(Structure.LIPSCHITZ_GRADIENT);
            case LIPSCHITZ_GRADIENT, COMPOSITE -> add(Structure.SMOOTH_PLUS_BILINEAR);
            case SMOOTH_PLUS_BILINEAR -> add(Structure.LINEAR_IN_Y);
            default -> {}
        }
    }
}

package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.normInf;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Calls.Pair;
import org.npdal.internal.certificate.Calls.Product;
import org.npdal.internal.certificate.Calls.Sample;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.certificate.Symbols;

/**
 * Some consecutive steps of a trace as formulas. What came before them is forgotten: a vector from then is a symbol
 * like any other, so a proof holds whatever the earlier steps did.
 */
public final class Window {
    private static final double[] UNKNOWN = {};

    private final Trace trace;
    private final Span span;
    private final Kind kind;
    private final Set<Call> made = new LinkedHashSet<>();
    private final Map<Dyed, Dyed> saddleSlopes = new HashMap<>();
    private final Set<Dyed> slopes = new LinkedHashSet<>();
    private final Map<Call.Value, Integer> values = new LinkedHashMap<>();
    private final Basis inX;
    private final Basis inY;
    private final Labels labels;
    private final Calls calls;

    /** Returns the method's own calls in these steps. */
    public Window(Trace trace, Span span) {
        this(trace, span, List.of());
    }

    Window(Trace trace, Span span, Collection<Call> more) {
        this.trace = trace;
        this.span = span;
        kind = trace.specimen().kind();
        Set<Dyed> points = new LinkedHashSet<>(List.of(trace.anchor(Side.X), trace.anchor(Side.Y)));
        for (int step = span.to(); step >= span.from(); step--) {
            Stage stage = trace.stage(step);
            Stream.of(stage.x(), stage.y(), stage.averagedX(), stage.averagedY())
                    .filter(point -> point.inDomain || trace.specimen().unconstrained())
                    .forEach(points::add);
            made.addAll(trace.calls(step));
        }
        if (span.from() == 0) {
            points.addAll(List.of(trace.start(Side.X), trace.start(Side.Y)));
        }
        made.addAll(more);
        made.stream().filter(call -> call.input != null).forEach(call -> points.add(call.point));
        complete(points);
        Set<Dyed> vectors = vectors(points);
        inX = new Basis(of(Side.X, vectors), span.to());
        inY = new Basis(of(Side.Y, vectors), span.to());
        vectors.forEach(this::formula);
        labels = new Labels(trace, span, made);
        calls = tabulate();
    }

    /** Returns the calls, with the constants that the method asked for. */
    public Calls calls() {
        return calls;
    }

    /** Returns the formula of an iterate, of a vector of the state, or of a combination of these. Do not change it. */
    public double[] formula(Dyed vector) {
        return basis(vector.side).formula(vector);
    }

    /** Returns a formula of a window that lies within this one, in this one's symbols. */
    public double[] formula(Window inner, Side side, double[] formula) {
        double[] sum = new double[basis(side).members().size()];
        for (int i = 0; i < formula.length; i++) {
            if (formula[i] != 0) {
                combine(
                        sum,
                        1,
                        sum,
                        formula[i],
                        formula(inner.basis(side).members().get(i)));
            }
        }
        return sum;
    }

    /** Returns the natural size of a point: 1 in x, and the root of the step ratio in y. */
    public double unit(Side side) {
        Stage stage = trace.stage(span.to());
        return side == Side.X ? 1 : Math.sqrt(stage.dualStep() / stage.primalStep());
    }

    /** Returns the primal step, whose inverse is the natural size of a gradient and of a value. */
    public double step() {
        return trace.stage(span.to()).primalStep();
    }

    Basis basis(Side side) {
        return side.pick(inX, inY);
    }

    List<Call.Value> values() {
        return List.copyOf(values.keySet());
    }

    int valueIndex(Call.Value value) {
        return values.getOrDefault(value, -1);
    }

    /** Adds what costs the problem nothing: the products of the points, and the slopes that make a saddle point. */
    private void complete(Set<Dyed> points) {
        Dyeing dyeing = trace.dyeing();
        dyeing.begin(span.to());
        List<Dyed> multiplied = new ArrayList<>(points);
        for (int step = span.to(); step >= span.from() && kind.hasMatrix(); step--) {
            // A method may keep a vector's product up to date beside it, and never ask for it.
            Collection<Dyed> state = trace.stage(step).vectors().values();
            state.stream()
                    .filter(vector -> normInf(vector.dye) > 0 && state.contains(dyeing.product(vector).slope))
                    .forEach(multiplied::add);
        }
        Dyeing.Notes notes = dyeing.begin(span.to());
        if (kind.hasMatrix()) {
            multiplied.forEach(dyeing::product);
        }
        if (span.saddle()) {
            Dyed u = trace.anchor(Side.X);
            Dyed v = trace.anchor(Side.Y);
            saddleSlopes.put(dyeing.sample(u).point, dyeing.gradient(Side.X, u, v));
            if (kind != Kind.COMPOSITE) {
                saddleSlopes.put(dyeing.sample(v).point, dyeing.gradient(Side.Y, u, v));
            }
        }
        List<Call> asked = List.copyOf(made);
        made.clear();
        made.addAll(notes.calls);
        made.addAll(asked);
    }

    /** Lists the vectors in the order in which a reader would have them as symbols. */
    private Set<Dyed> vectors(Set<Dyed> points) {
        List<Dyed> rest = new ArrayList<>();
        slopes.addAll(trace.dyeing().linear());
        for (int step = span.to(); step >= span.from(); step--) {
            rest.addAll(trace.stage(step).all());
        }
        for (Call call : made) {
            if (hasSlope(call)) {
                slopes.add(call.slope);
            }
            if (hasSlopeY(call)) {
                slopes.add(call.slopeY);
            }
            rest.addAll(call.input == null ? List.of(call.point, call.second) : List.of(call.input));
        }
        Set<Dyed> vectors = new LinkedHashSet<>(points);
        if (trace.specimen().unconstrained()) {
            // No prox marks a trial point. Left to the last, it would be solved for by dividing by the modulus.
            made.stream().map(call -> call.point).forEach(vectors::add);
        }
        vectors.addAll(slopes);
        vectors.addAll(rest);
        return vectors;
    }

    private boolean hasSlope(Call call) {
        return switch (call.type) {
            case PROX -> call.input == null && span.generous() && !saddleSlopes.containsKey(call.point);
            case PHI -> call.slopeAsked || span.generous();
            case H, PRODUCT -> true;
        };
    }

    private boolean hasSlopeY(Call call) {
        return call.type == Call.Type.PHI && (call.slopeYAsked || span.generous() || kind == Kind.LINEAR_IN_Y);
    }

    private Calls tabulate() {
        List<Sample> g = new ArrayList<>();
        List<Sample> fStar = new ArrayList<>();
        List<Sample> h = new ArrayList<>();
        List<Pair> phi = new ArrayList<>();
        List<Product> products = new ArrayList<>();
        List<String> valueNames = new ArrayList<>();
        for (Call call : made) {
            String name = labels.of(call.point);
            double[] point = formula(call.point);
            if (call.type == Call.Type.PRODUCT) {
                if (normInf(point) > 0) {
                    products.add(new Product(name, call.point.side, point, formula(call.slope)));
                }
                continue;
            }
            int value = values.computeIfAbsent(call.value, key -> {
                valueNames.add(labels.valueAt(call));
                return valueNames.size() - 1;
            });
            switch (call.type) {
                case PHI -> phi.add(pair(call, value));
                case H -> h.add(new Sample(name, point, formula(call.slope), value));
                default -> call.point.side.pick(g, fStar).add(new Sample(name, point, subgradient(call), value));
            }
        }
        double[] units = valueNames.stream().mapToDouble(name -> 1 / step()).toArray();
        return new Calls(
                kind,
                trace.askedConstants(),
                symbols(Side.X),
                symbols(Side.Y),
                new Symbols(valueNames, units),
                g,
                fStar,
                h,
                phi,
                products);
    }

    /** Φ need be convex in x only for a y of dom f*, as in a QCQP, and concave in y only for an x of dom g. */
    private Pair pair(Call call, int value) {
        return new Pair(
                labels.of(call.point),
                labels.of(call.second),
                formula(call.point),
                formula(call.second),
                hasSlope(call) && call.second.inDomain ? formula(call.slope) : UNKNOWN,
                hasSlopeY(call) && (call.point.inDomain || kind == Kind.LINEAR_IN_Y) ? formula(call.slopeY) : UNKNOWN,
                value);
    }

    private double[] subgradient(Call call) {
        double[] slope = formula(call.point).clone();
        Dyed gradient = saddleSlopes.get(call.point);
        if (call.input != null) {
            combine(slope, 1 / call.step, formula(call.input), -1 / call.step, slope);
        } else if (gradient != null) {
            scale(slope, call.point.side == Side.X ? -1 : 1, formula(gradient));
        } else {
            return hasSlope(call) ? formula(call.slope) : UNKNOWN;
        }
        return slope;
    }

    private Symbols symbols(Side side) {
        List<Dyed> members = basis(side).members();
        double[] units = members.stream()
                .mapToDouble(member -> slopes.contains(member) ? 1 / (unit(side) * step()) : unit(side))
                .toArray();
        return new Symbols(members.stream().map(labels::of).toList(), units);
    }

    private static List<Dyed> of(Side side, Set<Dyed> vectors) {
        return vectors.stream()
                .filter(vector -> vector.side == side && vector.dye.length > 0)
                .toList();
    }

    /**
     * Which steps a window holds, and what it assumes.
     *
     * @param from the first, where 0 is the start
     * @param to the last
     * @param n the step that the names call n
     * @param saddle whether the anchor is a saddle point
     * @param generous whether each point has a slope, even one that nobody asked for, as Jensen's inequality needs
     */
    public record Span(int from, int to, int n, boolean saddle, boolean generous) {}
}

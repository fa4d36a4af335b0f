package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.dot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Call.Value;

/** Answers with a specimen's real numbers and with a new symbol in the dye, and notes what was asked. */
final class Dyeing implements Oracle {
    private static final Value NO_VALUE = new Value(-1, 0);

    private final Kind kind;
    private final Driver driver;
    private final Dye inX;
    private final Dye inY;
    private final Map<Key, Call> calls = new HashMap<>();
    private final Map<List<Call>, Call.Remainder> remainders = new HashMap<>();
    private final Map<Dyed, Call> firstAtX = new HashMap<>();
    private final List<Dyed> linear = new ArrayList<>();
    private final double[] firstSteps;
    private final double[] lastSteps;
    private Notes notes = new Notes();
    private int step;
    private int values;
    private boolean probed;

    /** The steps, primal and dual, make the dye of a gradient as long as that of the move which it causes. */
    Dyeing(Kind kind, Driver driver, int width, double[] steps) {
        this.kind = kind;
        this.driver = driver;
        inX = new Dye(Side.X, driver, width);
        inY = new Dye(Side.Y, driver, width);
        firstSteps = steps.clone();
        lastSteps = steps.clone();
        driver.linear().ifPresent(b -> linear.addAll(List.of(slope(Side.X, b.x()), slope(Side.Y, b.y()))));
    }

    /** Returns where the calls are noted from now on. */
    Notes begin(int newStep) {
        step = newStep;
        return resume(new Notes());
    }

    /** Scales new gradients as they were at an earlier stage, which a theorem is about to ask of. */
    void scaleFor(Stage stage) {
        lastSteps[Side.X.index()] = stage.primalStep();
        lastSteps[Side.Y.index()] = stage.dualStep();
    }

    Notes resume(Notes earlier) {
        notes = earlier;
        return notes;
    }

    Dye dye(Side side) {
        return side.pick(inX, inY);
    }

    /** Returns the symbols for the slopes of g and f* at 0, if they are linear or quadratic, and else none. */
    List<Dyed> linear() {
        return linear;
    }

    /** Returns how many values there are. */
    int values() {
        return values;
    }

    /** Returns whether Φ was tried on vectors of the method's own, as it is to estimate ‖K‖. */
    boolean wasProbed() {
        return probed;
    }

    /** Returns a new symbol for a point of the domain. */
    Dyed point(Side side, double[] real) {
        Dyed point = dye(side).fresh(real, 1);
        point.inDomain = true;
        return point;
    }

    @Override
    public int size(Side side) {
        return dye(side).size();
    }

    @Override
    public double[] show(Dyed vector) {
        double[] out = new double[size(vector.side)];
        dye(vector.side).write(vector, out);
        return out;
    }

    @Override
    public void prox(Side side, double t, double[] v) {
        Dyed input = read(side, v);
        double[] real = dye(side).real(v);
        driver.function(side).apply(t, real);
        if (input == null) {
            System.arraycopy(real, 0, v, 0, real.length);
            return;
        }
        if (!(t > 0 && Double.isFinite(t))) {
            throw new Untraceable("Step " + step + " calls a prox with the step " + t + ", which must be above 0.");
        }
        lastSteps[side.index()] = step > 0 ? t : lastSteps[side.index()];
        if (!linear.isEmpty()) {
            Dyed moved = input.plus(-t, linear.get(side.index()));
            answer(
                    List.of(input),
                    moved.times(1 / (1 + t * driver.function(side).modulus())),
                    v);
            return;
        }
        Call call = calls.computeIfAbsent(new Key(Call.Type.PROX, input, t), key -> {
            Call made = newSample(point(side, real));
            made.input = input;
            made.step = t;
            return made;
        });
        calls.put(new Key(Call.Type.PROX, call.point, call.point), call);
        notes.calls.add(call);
        answer(List.of(input), call.point, v);
    }

    @Override
    public double value(Side side, double[] v) {
        Dyed point = read(side, v);
        if (point == null) {
            return driver.function(side).value(dye(side).real(v));
        }
        if (!linear.isEmpty()) {
            Dyed slope = linear.get(side.index()).plus(driver.function(side).modulus() / 2, point);
            return answer(List.of(point), List.of(slope, point), null);
        }
        return answer(List.of(point), List.of(), sample(point).value);
    }

    @Override
    public double coupling(double[] atX, double[] atY) {
        Dyed x = read(Side.X, atX);
        Dyed y = read(Side.Y, atY);
        if (x == null || y == null) {
            return driver.value(inX.real(atX), inY.real(atY));
        }
        List<Dyed> arguments = List.of(x, y);
        if (kind.hasMatrix()) {
            product(y);
            return answer(arguments, List.of(product(x).slope, y), kind == Kind.BILINEAR ? null : smooth(x).value);
        }
        Call call = kind == Kind.COMPOSITE ? smooth(x) : pair(x, y);
        return answer(arguments, kind == Kind.LINEAR_IN_Y ? List.of(call.slopeY, y) : List.of(), call.value);
    }

    @Override
    public void gradient(Side side, double[] atX, double[] atY, double[] out) {
        if (out.length == 0) {
            return;
        }
        if (isProduct(kind, side)) {
            product(side.other(), side.pick(atY, atX), out);
            return;
        }
        Dyed x = read(Side.X, atX);
        Dyed y = read(Side.Y, atY);
        if (x == null || y == null) {
            probed = true;
            dye(side).writeUndyed(driver.gradient(side, inX.real(atX), inY.real(atY)), out);
        } else {
            answer(List.of(x, y), gradient(side, x, y), out);
        }
    }

    @Override
    public double linearizationError(double[] atX, double[] atFrom, double[] atTo) {
        Dyed x = read(Side.X, atX);
        Dyed from = read(Side.Y, atFrom);
        Dyed to = read(Side.Y, atTo);
        double error = driver.linearizationError(inY.real(atFrom), inY.real(atTo));
        if (x == null || from == null || to == null) {
            return error;
        }
        List<Dyed> arguments = List.of(x, from, to);
        if (kind != Kind.GENERAL) {
            return answer(arguments, List.of(), null);
        }
        Call.Remainder remainder = remainders.computeIfAbsent(
                List.of(pair(x, from), pair(x, to)),
                ends -> new Call.Remainder(ends.get(0), ends.get(1), value(error)));
        remainder.from().slopeYAsked = true;
        notes.remainders.add(remainder);
        return answer(arguments, List.of(), remainder.value());
    }

    @Override
    public void product(Side side, double[] v, double[] out) {
        Dyed vector = read(side, v);
        if (vector == null) {
            probed = true;
            dye(side.other()).writeUndyed(driver.product(side, dye(side).real(v)), out);
        } else {
            answer(List.of(vector), product(vector).slope, out);
        }
    }

    /** Returns whether a gradient is a product, and so does not depend on its own side's point, which may be a probe. */
    static boolean isProduct(Kind kind, Side side) {
        return kind == Kind.BILINEAR || (kind.hasMatrix() && side == Side.Y);
    }

    Dyed gradient(Side side, Dyed x, Dyed y) {
        if (kind == Kind.COMPOSITE) {
            return smooth(x).slope;
        }
        if (kind.hasMatrix()) {
            Dyed image = product(side.pick(y, x)).slope;
            return side == Side.Y || kind == Kind.BILINEAR ? image : image.plus(1, smooth(x).slope);
        }
        Call call = pair(x, y);
        call.slopeAsked |= side == Side.X;
        call.slopeYAsked |= side == Side.Y;
        return side.pick(call.slope, call.slopeY);
    }

    Call sample(Dyed point) {
        return noted(calls.computeIfAbsent(new Key(Call.Type.PROX, point, point), key -> newSample(point)));
    }

    Call product(Dyed vector) {
        Side to = vector.side.other();
        return noted(calls.computeIfAbsent(new Key(Call.Type.PRODUCT, vector, vector), key -> {
            double[] real = driver.product(vector.side, vector.real);
            Dyed image = dye(to).image(real, vector, 1 / firstSteps[to.index()], step);
            return new Call(Call.Type.PRODUCT, vector, vector, image, image, NO_VALUE);
        }));
    }

    private Call newSample(Dyed point) {
        Dyed slope = slope(point.side, new double[point.real.length]);
        Value value = value(driver.function(point.side).value(point.real));
        return new Call(Call.Type.PROX, point, point, slope, slope, value);
    }

    private Call smooth(Dyed x) {
        return noted(calls.computeIfAbsent(new Key(Call.Type.H, x, x), key -> {
            Dyed slope = slope(Side.X, driver.slopeOfH(x.real));
            return new Call(Call.Type.H, x, x, slope, slope, value(driver.h(x.real)));
        }));
    }

    private Call pair(Dyed x, Dyed y) {
        return noted(calls.computeIfAbsent(new Key(Call.Type.PHI, x, y), key -> {
            Dyed slope = slope(Side.X, driver.gradient(Side.X, x.real, y.real));
            Call sibling = firstAtX.get(x);
            if (sibling != null) {
                return new Call(Call.Type.PHI, x, y, slope, sibling.slopeY, sibling.value);
            }
            boolean linear = kind == Kind.LINEAR_IN_Y;
            Dyed slopeY = slope(Side.Y, driver.gradient(Side.Y, x.real, y.real));
            Value value = value(linear ? driver.h(x.real) : driver.value(x.real, y.real));
            Call call = new Call(Call.Type.PHI, x, y, slope, slopeY, value);
            if (linear) {
                firstAtX.put(x, call);
            }
            return call;
        }));
    }

    private Dyed slope(Side side, double[] real) {
        return dye(side).fresh(real, 1 / lastSteps[side.index()]);
    }

    private Value value(double real) {
        return new Value(values++, real);
    }

    private Call noted(Call call) {
        notes.calls.add(call);
        return call;
    }

    private @Nullable Dyed read(Side side, double[] vector) {
        return dye(side).read(vector, step);
    }

    private void answer(List<Dyed> arguments, Dyed vector, double[] out) {
        notes.answers.add(new Answer(arguments, List.of(vector), null));
        dye(vector.side).write(vector, out);
    }

    private double answer(List<Dyed> arguments, List<Dyed> factors, @Nullable Value value) {
        notes.answers.add(new Answer(arguments, factors, value));
        return (value == null ? 0 : value.real())
                + (factors.isEmpty() ? 0 : dot(factors.get(0).real, factors.get(1).real));
    }

    /** What was asked in one step, or for one claim. */
    static final class Notes {
        final List<Call> calls = new ArrayList<>();
        final List<Call.Remainder> remainders = new ArrayList<>();
        final List<Answer> answers = new ArrayList<>();
    }

    /** The second part is a point's y, a prox's step, or the point again. */
    private record Key(Call.Type type, Dyed first, Object second) {}
}

package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;

/**
 * Tells a theorem a traced run in other numbers: each vector's entries are its dye along some directions, and the values
 * are free. The steps keep their formulas, so this evaluates a claim wherever one likes. A theorem that then asks or
 * claims anything else than it did on the trace depends on its data in some other way, and is refused.
 */
final class Replay implements Oracle {
    private static final double SAME = 1e-10;

    private final Transcript transcript;
    private final Kind kind;
    private final double[][] inX;
    private final double[][] inY;
    private final ToDoubleFunction<Call.Value> values;
    private Iterator<Answer> answers = Collections.emptyIterator();
    private int step;

    Replay(Transcript transcript, double[][] inX, double[][] inY, ToDoubleFunction<Call.Value> values) {
        this.transcript = transcript;
        kind = transcript.trace().specimen().kind();
        this.inX = inX;
        this.inY = kind == Kind.COMPOSITE ? new double[0][] : inY;
        this.values = values;
    }

    /** Returns the excess of each of these claims, which are in their order. */
    double[] excesses(List<Claim> wanted, int steps) {
        double[] excesses = new double[wanted.size()];
        Follower.Sides[] sides = sides(wanted, steps);
        for (int i = 0; i < excesses.length; i++) {
            excesses[i] = sides[i].excess();
        }
        return excesses;
    }

    Follower.Sides[] sides(List<Claim> wanted, int steps) {
        Listener listener = new Listener(wanted);
        try {
            listener.follow(steps);
        } catch (Untraceable refusal) {
            throw refusal;
        } catch (RuntimeException other) {
            throw new Untraceable("At step " + step + " the theorem threw " + other
                    + " when it was given the same steps in other numbers and sizes.");
        }
        require(listener.found == wanted.size());
        return listener.sides;
    }

    double valueOf(Call.Value value) {
        return values.applyAsDouble(value);
    }

    @Override
    public int size(Side side) {
        return side.pick(inX, inY).length;
    }

    @Override
    public double[] show(Dyed vector) {
        double[][] directions = vector.side.pick(inX, inY);
        double[] entries = new double[directions.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = dot(vector.dye, directions[i]);
        }
        return entries;
    }

    @Override
    public void prox(Side side, double t, double[] v) {
        vector(next(v), v);
    }

    @Override
    public double value(Side side, double[] point) {
        return number(next(point));
    }

    @Override
    public double coupling(double[] x, double[] y) {
        return number(next(x, y));
    }

    @Override
    public void gradient(Side side, double[] x, double[] y, double[] out) {
        if (out.length > 0) {
            vector(Dyeing.isProduct(kind, side) ? next(side.pick(y, x)) : next(x, y), out);
        }
    }

    @Override
    public double linearizationError(double[] x, double[] from, double[] to) {
        return number(next(x, from, to));
    }

    @Override
    public void product(Side side, double[] v, double[] out) {
        vector(next(v), out);
    }

    /** With one direction the replay reads a coefficient, and with more it confirms them, and checks the arguments. */
    private Answer next(double[]... arguments) {
        require(answers.hasNext());
        Answer answer = answers.next();
        require(answer.arguments().size() == arguments.length);
        for (int i = 0; inX.length > 1 && i < arguments.length; i++) {
            Dyed expected = answer.arguments().get(i);
            require(arguments[i].length == size(expected.side));
            double size = arguments[i].length == 0 ? 0 : norm(expected.side.pick(inX, inY)[0]) * norm(expected.dye);
            require(distance(arguments[i], show(expected)) <= SAME * size);
        }
        return answer;
    }

    private void vector(Answer answer, double[] out) {
        require(answer.vectors().size() == 1);
        System.arraycopy(show(answer.vectors().get(0)), 0, out, 0, out.length);
    }

    private double number(Answer answer) {
        List<Dyed> factors = answer.vectors();
        require(factors.size() != 1);
        return (answer.value() == null ? 0 : valueOf(answer.value()))
                + (factors.isEmpty() ? 0 : dot(show(factors.get(0)), show(factors.get(1))));
    }

    private void require(boolean same) {
        if (!same) {
            throw Untraceable.notQuadratic(step, transcript.trace().specimen());
        }
    }

    private final class Listener extends Follower {
        private final List<Claim> wanted;
        private final Sides[] sides;
        private int seen;
        private int found;

        Listener(List<Claim> wanted) {
            super(transcript.trace(), Replay.this);
            this.wanted = wanted;
            sides = new Sides[wanted.size()];
        }

        @Override
        void enter(int newStep) {
            step = newStep;
            answers = transcript.notes(step).answers.iterator();
        }

        @Override
        void take(Claim.Type type, String name, int about, Supplier<Sides> evaluation) {
            require(seen < transcript.claims().size());
            Claim claim = transcript.claims().get(seen++);
            require(claim.step == step && claim.type == type && claim.about == about);
            if (found < sides.length && wanted.get(found).index == claim.index) {
                Iterator<Answer> outside = answers;
                answers = claim.notes.answers.iterator();
                sides[found++] = evaluation.get();
                answers = outside;
            }
        }
    }
}

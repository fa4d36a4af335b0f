package org.npdal.contract;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.distanceSquared;
import static org.npdal.linalg.Vectors.isFinite;
import static org.npdal.linalg.Vectors.norm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.npdal.prox.Form;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** The g or f* of a problem under test: a source of points in its domain, and the test of its prox. */
final class Domain {
    /** A prox with so short a step is nearly the projection on the domain. */
    private static final double SHORT_STEP = 1e-6;

    private static final double TOLERANCE = 1e-9;
    private static final double SMALL_CHANGE = 1e-4;
    private static final int FEW = 5;

    /** Trying the entries one by one takes the square of their number, so beyond 2000 a sample tries only some. */
    private static final int SWEEP_WORK = 4_000_000;

    private final String name;
    private final Prox function;
    private final int size;
    private final Random random;

    Domain(String name, Prox function, int size, Random random) {
        this.name = name;
        this.function = function;
        this.size = size;
        this.random = random;
    }

    double[] draw(double spread) {
        return nearest(around(new double[size], spread));
    }

    double[] nearest(double[] point) {
        return prox(SHORT_STEP, point);
    }

    /**
     * Tests f(u) ≥ f(p) + ⟨v − p, u − p⟩/step + modulus·‖u − p‖²/2, which holds for all u only at p = prox(v). Among
     * many variables a random u has slack to spare, so the others are chosen to have none if the prox is right.
     */
    Optional<String> proxFailure(double spread, boolean sparse, boolean thorough) {
        double step = StrictMath.pow(10, 4 * random.nextDouble() - 2);
        double[] v = sparse ? fewEntries(spread) : around(new double[size], spread);
        Call call = new Call(step, v);
        if (!isFinite(call.p) || !Double.isFinite(call.atP)) {
            return Optional.of(call + ", where the value of " + name + " is " + call.atP + ".");
        }
        List<double[]> rivals = new ArrayList<>(
                List.of(v, draw(spread), prox(step / 2, v), prox(2 * step, v), nearest(around(call.p, spread))));
        // The right p is also the prox of every point on the ray from p through v, with the step in proportion.
        for (double share : new double[] {0.1, 1e-3}) {
            double[] onRay = new double[size];
            combine(onRay, 1 - share, call.p, share, v);
            rivals.add(prox(share * step, onRay));
        }
        if (thorough && size > 1) {
            rivals.addAll(call.alongWorstEntry(spread));
            call.stoppedShort().ifPresent(rivals::add);
        }
        return rivals.stream().flatMap(far -> call.failureToward(far).stream()).findFirst();
    }

    /** Tests what the function's form promises of its prox. */
    Optional<String> formFailure() {
        Form form = function.form();
        for (double spread : new double[] {1, 1e-3, 1e6}) {
            double[] v = around(new double[size], spread);
            double[] p = prox(1, v);
            double[] expected = v.clone();
            if (form.isSimplex()) {
                Proxes.simplex().apply(1, expected);
            } else if (form.isQuadratic()) {
                add(expected, prox(1, new double[size]), 1 / (1 + function.modulus()), v);
            }
            if ((form.isSimplex() || form.isQuadratic()) && differ(p, expected, size, norm(v))) {
                return Optional.of("The form of " + name + " is declared as "
                        + (form.isSimplex() ? "a simplex" : "linear plus modulus/2 |x|^2") + ", but its prox takes "
                        + Digits.of(v) + " to " + Digits.of(p) + " instead of " + Digits.of(expected) + ".");
            }
            int[] splits = IntStream.range(1, size).filter(form::splitsAt).toArray();
            for (int k = 0; k < Math.min(splits.length, FEW); k++) {
                int split = splits[splits.length <= FEW ? k : random.nextInt(splits.length)];
                double[] other = around(new double[size], 3 * spread);
                System.arraycopy(v, 0, other, 0, split);
                if (differ(p, prox(1, other), split, norm(v))) {
                    return Optional.of("The form of " + name + " is declared to split at entry " + split
                            + ", but its prox of the entries before that changes with the others.");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean differ(double[] p, double[] q, int entries, double input) {
        double noise = TOLERANCE * (input + norm(p));
        return IntStream.range(0, entries).anyMatch(i -> Math.abs(p[i] - q[i]) > noise);
    }

    /** Some ends of the vector, and a few entries between, with one sign half the time. */
    private double[] fewEntries(double spread) {
        double[] point = new double[size];
        boolean positive = random.nextBoolean();
        for (int k = 0; k < FEW && size > 0; k++) {
            double entry = spread * random.nextGaussian();
            point[k == 0 ? 0 : k == 1 ? size - 1 : random.nextInt(size)] = positive ? Math.abs(entry) : entry;
        }
        return point;
    }

    private double[] prox(double step, double[] v) {
        double[] p = v.clone();
        function.apply(step, p);
        return p;
    }

    private double[] around(double[] center, double spread) {
        double[] point = new double[size];
        Arrays.setAll(point, i -> center[i] + spread * random.nextGaussian());
        return point;
    }

    /** One call of the prox. */
    private final class Call {
        private final double step;
        private final double[] v;
        private final double[] p;
        private final double atP;

        Call(double step, double[] v) {
            this.step = step;
            this.v = v;
            p = prox(step, v);
            atP = function.value(p);
        }

        Optional<String> failureToward(double[] far) {
            double[] u = new double[size];
            // The 1 stands for the numbers inside the function, which need not shrink with its argument.
            double extent = 1 + norm(v) + norm(p);
            for (double share = 1; share > 1e-5; share /= 10) {
                combine(u, 1 - share, p, share, far);
                double atU = function.value(u);
                double slack = slack(u, atU);
                double reach = extent * (1 + norm(u) + norm(p));
                // The terms are sums over all entries, and a fault may lie in one.
                double noise = TOLERANCE
                        / Math.sqrt(Math.max(size / 10.0, 1))
                        * (Math.abs(atU) + Math.abs(atP) + reach * (1 / step + function.modulus()));
                if (slack < -noise || Double.isNaN(atU)) {
                    return Optional.of(this + ", which fails the optimality condition against " + Digits.of(u)
                            + largestChange(u) + " by " + Digits.of(-slack) + ": the prox and the value disagree, or "
                            + name + " is not convex.");
                }
                if (slack < function.modulus() * distanceSquared(u, p) / 2 - noise) {
                    return Optional.of("The modulus of " + name + " is declared as " + function.modulus()
                            + ", but from " + Digits.of(p) + " to " + Digits.of(u) + " it is at most "
                            + Digits.of(2 * Math.max(slack, 0) / distanceSquared(u, p)) + ".");
                }
            }
            return Optional.empty();
        }

        /**
         * If the prox is right, small opposite changes of v leave equal slacks. Halving the entries toward the larger
         * difference finds one that is wrong. Returns rivals that differ from p there.
         */
        List<double[]> alongWorstEntry(double spread) {
            double[] change = around(new double[size], SMALL_CHANGE * spread);
            int from = 0;
            int to = size;
            while (to - from > 1) {
                int middle = (from + to) >>> 1;
                if (imbalance(change, from, middle) >= imbalance(change, middle, to)) {
                    to = middle;
                } else {
                    from = middle;
                }
            }
            List<double[]> rivals = new ArrayList<>();
            for (double length : new double[] {spread, -spread, spread / 100, -spread / 100}) {
                double[] moved = v.clone();
                moved[from] += length;
                rivals.add(prox(step, moved));
                moved = p.clone();
                moved[from] += length;
                rivals.add(moved);
            }
            return rivals;
        }

        /** Returns p with one entry nearer to v's, if that is better: a bound may be enforced that the value lacks. */
        Optional<double[]> stoppedShort() {
            double[] u = p.clone();
            int offset = random.nextInt(size);
            double least = 0;
            Optional<double[]> best = Optional.empty();
            for (int k = 0; k < Math.min(size + 2, FEW + SWEEP_WORK / size); k++) {
                int i = k == 0 ? 0 : k == 1 ? size - 1 : (offset + k) % size;
                u[i] += SMALL_CHANGE * (v[i] - p[i]);
                double slack = u[i] == p[i] ? 0 : function.value(u) - atP - (v[i] - p[i]) * (u[i] - p[i]) / step;
                if (slack < least) {
                    least = slack;
                    best = Optional.of(u.clone());
                }
                u[i] = p[i];
            }
            return best;
        }

        private double imbalance(double[] change, int from, int to) {
            double difference = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] u = v.clone();
                for (int i = from; i < to; i++) {
                    u[i] += sign * change[i];
                }
                function.apply(step, u);
                difference += sign * slack(u, function.value(u));
            }
            return Math.abs(difference);
        }

        private double slack(double[] u, double atU) {
            double product = 0;
            for (int i = 0; i < size; i++) {
                product += (v[i] - p[i]) * (u[i] - p[i]);
            }
            return atU - atP - product / step;
        }

        /** A message shows only the first entries of a vector. */
        private String largestChange(double[] u) {
            int worst = 0;
            for (int i = 1; i < size; i++) {
                worst = Math.abs(u[i] - p[i]) > Math.abs(u[worst] - p[worst]) ? i : worst;
            }
            return size <= Digits.MOST_ENTRIES ? "" : ", a point that differs most in entry " + worst + ",";
        }

        @Override
        public String toString() {
            return "The prox of " + name + " with step " + Digits.of(step) + " takes " + Digits.of(v) + " to "
                    + Digits.of(p);
        }
    }
}

package org.npdal.linalg;

/**
 * Vector arithmetic. The output comes first, as on the left of an assignment, and may be one of the inputs. Long vectors
 * are shared among the threads of the run, whose number changes no bit.
 */
public final class Vectors {
    private Vectors() {}

    /** Sets out = u. */
    public static void copy(double[] out, double[] u) {
        Spans.each(out.length, (from, to) -> System.arraycopy(u, from, out, from, to - from));
    }

    /** Sets out = u + t·v. */
    public static void add(double[] out, double[] u, double t, double[] v) {
        Spans.each(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = u[i] + t * v[i];
            }
        });
    }

    /** Sets out = s·u + t·v. */
    public static void combine(double[] out, double s, double[] u, double t, double[] v) {
        Spans.each(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = s * u[i] + t * v[i];
            }
        });
    }

    /** Sets out = t·u. */
    public static void scale(double[] out, double t, double[] u) {
        Spans.each(out.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = t * u[i];
            }
        });
    }

    /** Returns u − v in a new array: for theorems and set-up, not for a step. */
    public static double[] minus(double[] u, double[] v) {
        double[] out = new double[u.length];
        add(out, u, -1, v);
        return out;
    }

    /** Returns ⟨u,v⟩. */
    public static double dot(double[] u, double[] v) {
        return Spans.sum(u.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += u[i] * v[i];
            }
            return sum;
        });
    }

    /** Returns the Euclidean norm. */
    public static double norm(double[] u) {
        return Math.sqrt(dot(u, u));
    }

    /** Returns the sum of the absolute values. */
    public static double norm1(double[] u) {
        double sum = 0;
        for (double entry : u) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** Returns the largest absolute value: 0 for an empty vector, NaN if an entry is NaN. */
    public static double normInf(double[] u) {
        double largest = 0;
        for (double entry : u) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** Returns ‖u − v‖². */
    public static double distanceSquared(double[] u, double[] v) {
        return Spans.sum(u.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double difference = u[i] - v[i];
                sum += difference * difference;
            }
            return sum;
        });
    }

    /** Returns ‖u − v‖. */
    public static double distance(double[] u, double[] v) {
        return Math.sqrt(distanceSquared(u, v));
    }

    /** Returns whether no entry is NaN or infinite. */
    public static boolean isFinite(double[] u) {
        return isBelow(u, Double.POSITIVE_INFINITY);
    }

    /** Returns whether every absolute value is below the limit, which that of NaN is not. */
    public static boolean isBelow(double[] u, double limit) {
        double failures = Spans.sum(u.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (!(Math.abs(u[i]) < limit)) {
                    return 1;
                }
            }
            return 0;
        });
        return failures == 0;
    }
}

package org.npdal.internal.adjoint;

import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.npdal.linalg.Vectors;
import org.npdal.operator.Operator;

/**
 * Tests an operator on random vectors. Every test is relative to the size of its own terms, so the operator's scale
 * does not matter. One wrong entry of typical size shows among some 10⁹.
 */
public final class OperatorCheck {
    private static final double TOLERANCE = 1e-10;
    private static final double[] SIZES = {1, 1e-6, 1e6};

    /** Rounds of balancing, each of which brings out rows and columns that are in smaller units than the rest. */
    private static final int ROUNDS = 3;

    /** The most that a round enlarges an entry by: what is smaller still may be rounding, as from an FFT. */
    private static final double MOST_GAIN = 1e3;

    private static final int POWER_STEPS = 30;

    private final Operator k;
    private final SplittableRandom random;

    private OperatorCheck(Operator k, long seed) {
        this.k = k;
        random = new SplittableRandom(seed);
    }

    /** Returns a sentence on the first fault: in how a product uses its arrays, its linearity, the adjoint or the bound. */
    public static Optional<String> fault(Operator k, long seed) {
        OperatorCheck check = new OperatorCheck(k, seed);
        return check.product("multiply", k::multiply, k.columns(), k.rows())
                .or(() -> check.product("multiplyTransposed", k::multiplyTransposed, k.rows(), k.columns()))
                .or(check::adjoint)
                .or(check::bound);
    }

    private Optional<String> product(String name, BiConsumer<double[], double[]> product, int from, int to) {
        String subject = "the operator's " + name;
        for (double size : SIZES) {
            double[] u = draw(from, size);
            double[] kept = u.clone();
            double[] first = new double[to];
            product.accept(u, first);
            if (!Arrays.equals(u, kept)) {
                return Optional.of(subject + " changes its input");
            }
            if (!Vectors.isFinite(first)) {
                return Optional.of(subject + " returns NaN or infinity for a finite vector");
            }
            double[] again = new double[to];
            Arrays.fill(again, Double.NaN);
            product.accept(u, again);
            for (int i = 0; i < to; i++) {
                if (Double.isNaN(again[i])) {
                    return Optional.of(subject + " does not overwrite entry " + i + " of out, which holds old numbers");
                }
            }
            double[] v = draw(from, size);
            product.accept(v, again);
            double scale = normInf(first) + normInf(again);
            Vectors.combine(first, 0.7, first, -1.3, again);
            Vectors.combine(u, 0.7, u, -1.3, v);
            product.accept(u, again);
            if (!(normInf(Vectors.minus(first, again)) <= TOLERANCE * scale)) {
                return Optional.of(subject + " is not linear to double precision: a constant term belongs in f or g");
            }
        }
        return Optional.empty();
    }

    private Optional<String> adjoint() {
        for (double size : SIZES) {
            double[] x = draw(k.columns(), size);
            double[] y = draw(k.rows(), size);
            double[] image = new double[y.length];
            double[] back = new double[x.length];
            for (int round = 0; round < ROUNDS; round++) {
                k.multiply(x, image);
                k.multiplyTransposed(y, back);
                double forward = Vectors.dot(image, y);
                double backward = Vectors.dot(x, back);
                double terms = terms(image, y) + terms(back, x);
                double rounding = 1e-13 * (normInf(image) * norm(y) + normInf(back) * norm(x));
                if (!(Math.abs(forward - backward) <= TOLERANCE * terms + rounding)) {
                    return Optional.of(String.format(
                            Locale.ROOT,
                            "the operator's multiplyTransposed is not the adjoint of its multiply: for random x and y,"
                                    + " <Kx,y> is %.12g but <x,K'y> is %.12g",
                            forward,
                            backward));
                }
                balance(y, image);
                balance(x, back);
            }
        }
        return Optional.empty();
    }

    /** Returns the length of the vector of the terms of ⟨u,v⟩, which is also the size of their random sum. */
    private static double terms(double[] u, double[] v) {
        double[] terms = new double[u.length];
        Arrays.setAll(terms, i -> u[i] * v[i]);
        double largest = Math.max(normInf(terms), Double.MIN_NORMAL);
        Arrays.setAll(terms, i -> terms[i] / largest);
        return largest * norm(terms);
    }

    /** Enlarges the entries whose terms in ⟨v,partner⟩ are far below the typical one. */
    private static void balance(double[] v, double[] partner) {
        double typical = terms(v, partner) / Math.sqrt(v.length) / MOST_GAIN;
        Arrays.setAll(v, i -> Math.abs(v[i] * partner[i]) < typical ? MOST_GAIN * v[i] : v[i]);
    }

    /** Power iteration gives lower bounds on the norm, so what it finds is certain. */
    private Optional<String> bound() {
        double[] x = draw(k.columns(), 1);
        double[] image = new double[k.rows()];
        double reached = 0;
        for (int step = 0; step < POWER_STEPS && Double.isFinite(k.normBound()) && norm(x) > 0; step++) {
            Vectors.scale(x, 1 / norm(x), x);
            k.multiply(x, image);
            reached = norm(image);
            Vectors.scale(image, reached > 0 ? 1 / reached : 0, image);
            k.multiplyTransposed(image, x);
        }
        return reached > k.normBound() * (1 + TOLERANCE)
                ? Optional.of("the operator's norm is at least " + reached + ", above its bound of " + k.normBound())
                : Optional.empty();
    }

    private double[] draw(int length, double size) {
        return random.doubles(length, -size, size).toArray();
    }
}

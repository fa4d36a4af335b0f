package org.npdal.problem;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.SplittableRandom;
import org.npdal.prox.Prox;

/**
 * Judges the entries of x, or of y, by how far a prox-gradient step moves them. An entry's own step is its size over
 * the terms of its gradient, so the move has no unit. A prox takes one step for all entries, so it is applied at a
 * ladder of steps, which each entry climbs as far as its own.
 *
 * @param function g or f*
 * @param direction −1 for the player who descends, +1 for the other
 */
record Player(Prox function, double direction) {
    /** The relative size of a displacement that finds a derivative. */
    static final double PROBE = 1e-6;

    private static final double RUNG = 64;
    /** The step for an entry that the coupling ignores. */
    private static final double LONGEST = 1e30;

    private static final double ROUNDING = 4e-16;
    /** A move that rounding explains still counts by this share, so that no residual is 0 that is not. */
    private static final double DOUBT = 1e-6;

    /** Returns the length of one step over the vector's own, where the gradient's terms have this length. */
    double errorAsAWhole(double[] position, double[] gradient, double terms) {
        double size = 1 + norm(position);
        double step = size / terms;
        if (!(step > 0 && step < LONGEST)) {
            return 0;
        }
        double[] moved = new double[position.length];
        add(moved, position, direction * step, gradient);
        function.apply(step, moved);
        return distance(moved, position) / size;
    }

    /** Returns each entry's error, from 0 to 1: the smaller of its relative force and its relative room to move. */
    double[] errors(double[] position, double[] gradient, double[] sizes, double[] terms) {
        int count = position.length;
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            step = Math.min(step, sizes[i] / terms[i]);
        }
        step = Math.max(Double.MIN_NORMAL, Double.isInfinite(step) ? LONGEST : step);
        double noise = Math.min(1, normInf(position));
        double[] errors = new double[count];
        double[] moved = new double[count];
        double[] pushed = new double[count];
        double[] signs = new SplittableRandom(0).doubles(count, -1, 1).toArray();
        boolean[] settled = new boolean[count];
        for (int left = count; left > 0; step *= RUNG) {
            add(moved, position, direction * step, gradient);
            for (int i = 0; i < count; i++) {
                pushed[i] = moved[i] + PROBE * step * terms[i] * signs[i];
            }
            function.apply(step, moved);
            function.apply(step, pushed);
            for (int i = 0; i < count; i++) {
                if (settled[i]) {
                    continue;
                }
                // A prox that ties entries together, as a simplex does, hands this one the terms of the others.
                double handed = Math.abs(pushed[i] - moved[i]) / PROBE;
                double own = step * terms[i];
                double move = Math.abs(moved[i] - position[i]);
                double rounding = ROUNDING * (noise + Math.abs(position[i]) + step * Math.abs(gradient[i]));
                double error = Math.max(move - rounding, DOUBT * move) / Math.max(sizes[i], Math.max(own, handed));
                errors[i] = Math.max(errors[i], Double.isNaN(error) ? 1 : Math.min(error, 1));
                // A small entry goes on to a step of size 1, in case the prox rounds at a scale of its own.
                boolean farEnough = !(own < Math.max(sizes[i], 1)) || (terms[i] == 0 && step >= LONGEST);
                if (farEnough || errors[i] == 1 || handed > Math.max(sizes[i], 2 * own)) {
                    settled[i] = true;
                    left--;
                }
            }
        }
        return errors;
    }
}

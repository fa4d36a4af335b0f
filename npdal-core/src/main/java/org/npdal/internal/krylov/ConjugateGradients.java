package org.npdal.internal.krylov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The method of conjugate gradients. The quadratic keeps its own point and residual, and says when to stop. */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /** A quadratic with the Hessian H, at a point that moves. */
    public interface Quadratic {
        /** Returns whether to take another step, given the residual's squared length in the metric of the diagonal. */
        boolean goesOn(double squaredResidual);

        /** Returns ⟨direction, H·direction⟩. */
        double curvature(double[] direction);

        /**
         * Moves the point along that direction and updates the residual. Returns false if it went less far than the
         * length, after which the directions start afresh.
         */
        boolean advance(double[] direction, double length);
    }

    /**
     * Takes steps until the quadratic stops them, and returns true; or until a direction has no curvature above 0, and
     * returns false.
     *
     * @param residual the negative gradient, which the quadratic keeps up to date
     * @param diagonal the preconditioner, or null for none
     * @param direction a buffer of the residual's length
     */
    public static boolean minimise(
            Quadratic quadratic, double[] residual, double @Nullable [] diagonal, double[] direction) {
        Arrays.fill(direction, 0);
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            double current = 0;
            for (int j = 0; j < residual.length; j++) {
                current += residual[j] * residual[j] / (diagonal == null ? 1 : diagonal[j]);
            }
            if (!quadratic.goesOn(current)) {
                return true;
            }
            double momentum = current / previous;
            for (int j = 0; j < residual.length; j++) {
                direction[j] = residual[j] / (diagonal == null ? 1 : diagonal[j]) + momentum * direction[j];
            }
            double length = current / quadratic.curvature(direction);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                return false;
            }
            previous = quadratic.advance(direction, length) ? current : Double.POSITIVE_INFINITY;
        }
    }
}

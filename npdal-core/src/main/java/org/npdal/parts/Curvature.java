package org.npdal.parts;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.scale;

import java.util.function.BiConsumer;
import org.npdal.internal.krylov.Lanczos;
import org.npdal.problem.Evaluation;
import org.npdal.problem.NumericalFailure;
import org.npdal.problem.Problem;

/** The Lipschitz constant of a quadratic's gradient: {@code problem.withLipschitz(Curvature::ofQuadratic)}. */
public final class Curvature {
    /** So far from the origin the linear term drowns, and a difference of gradients loses no digit. */
    private static final double FAR = 0x1p80;

    private Curvature() {}

    /**
     * Returns the largest eigenvalue of the Hessian of h = Φ(·,0), which must be quadratic. It is the Lanczos estimate
     * plus its error bound, usually within 0.1%, and costs some 20 to 50 gradients.
     */
    public static double ofQuadratic(Problem problem) {
        double[] noY = new double[problem.dualSize()];
        double[] slope = new double[problem.primalSize()];
        Evaluation at = problem.coupling().at(slope.clone());
        at.gradientX(noY, slope);
        double[] far = slope.clone();
        return largestEigenvalue(slope.length, (direction, out) -> {
            scale(far, FAR, direction);
            at.moveTo(far);
            at.gradientX(noY, out);
            combine(out, 1 / FAR, out, -1 / FAR, slope);
        });
    }

    static double largestEigenvalue(int size, BiConsumer<double[], double[]> hessian) {
        return requireFinite(Lanczos.largestEigenvalue(size, size, Double.POSITIVE_INFINITY, hessian));
    }

    static double requireFinite(double norm) {
        if (!Double.isFinite(norm)) {
            throw NumericalFailure.diverged("the estimate of a matrix norm overflowed");
        }
        return norm;
    }
}

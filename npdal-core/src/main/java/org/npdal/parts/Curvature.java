package org.npdal.parts;

import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.scale;

import org.npdal.problem.Evaluation;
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
        return Lanczos.largestEigenvalue(slope.length, slope.length, (direction, out) -> {
            scale(far, FAR, direction);
            at.moveTo(far);
            at.gradientX(noY, out);
            combine(out, 1 / FAR, out, -1 / FAR, slope);
        });
    }
}

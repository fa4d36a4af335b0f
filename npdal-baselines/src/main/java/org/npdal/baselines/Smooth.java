package org.npdal.baselines;

import static org.npdal.linalg.Vectors.scale;

import java.util.Arrays;
import java.util.Optional;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;

/** The h of a coupling h(x) + ⟨Kx,y⟩, for a method that needs ∇h apart from Kᵀy. */
final class Smooth {
    private final Bilinear k;
    private final boolean absent;
    private final boolean apart;
    private final Evaluation at;
    private final double[] noY;

    Smooth(Problem problem, Bilinear k) {
        this.k = k;
        Optional<Coupling> alone = problem.coupling().smoothPart();
        Coupling h = alone.orElse(problem.coupling());
        absent = problem.has(Structure.BILINEAR);
        apart = alone.isPresent();
        at = h.newEvaluation();
        noY = new double[h.dualSize()];
    }

    /** Returns the b of a function ⟨b,x⟩ + modulus·‖x‖²/2. */
    static double[] linearTerm(Prox quadratic, int size) {
        double[] b = new double[size];
        quadratic.apply(1, b);
        scale(b, -(1 + quadratic.modulus()), b);
        return b;
    }

    /** Writes ∇h(x) into slope. A coupling that does not have h apart is evaluated whole. */
    void gradient(double[] x, double[] slope) {
        if (absent) {
            Arrays.fill(slope, 0);
            return;
        }
        at.moveTo(x);
        at.gradientX(noY, slope);
    }

    /** Writes ∇h(x) and Kx. */
    void gradientAndImage(double[] x, double[] slope, double[] kx) {
        gradient(x, slope);
        if (absent || apart) {
            k.multiply(x, kx);
        } else if (kx.length > 0) {
            at.gradientY(noY, kx);
        }
    }
}

package org.npdal.problem;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import org.npdal.linalg.Vectors;
import org.npdal.prox.Prox;

/**
 * The measure of min g(x) + f(Kx) + h(x). With v = −Kᵀy − ∇h(x), any t in (0,1] bounds the optimum from below by
 *
 * <pre>t·(h(x) − ⟨∇h(x),x⟩) + (1 − t)·inf h − g*(tv) − f*(ty)</pre>
 *
 * and t is the largest that brings tv into the domain of g*. Where that gives no finite bound, or a conjugate's value is
 * not known, the default measure judges the residuals. It also judges how far Kx lies outside the domain of f; the
 * objective then takes f at the nearest point inside.
 */
final class DualityGap implements Measure {
    /** A projection that moves Kx by less than this share of its length has only rounded it. */
    private static final double ROUNDING = 1e-13;

    private static final double GUARD = 1e-3;

    private final Prox g;
    private final Prox gStar;
    private final Prox f;
    private final boolean fIsFinite;
    private final boolean conjugatesKnown;
    private final double floorOfH;
    private final double scale;
    private final Measure residuals;
    private final double[] zeroY;
    private final double[] image;
    private final double[] imageInside;
    private final double[] shrunkY;
    private final double[] slope;
    private final double[] shrunkSlope;
    private double valueOfF;
    private double valueOfH;
    private double miss;

    private DualityGap(Prox g, Prox f, OperatorCoupling coupling) {
        this.g = g;
        this.f = f;
        gStar = g.conjugate();
        fIsFinite = f.conjugate().modulus() > 0;
        floorOfH = coupling.h() == null || coupling.h() instanceof LeastSquares ? 0 : Double.NEGATIVE_INFINITY;
        zeroY = new double[coupling.dualSize()];
        image = zeroY.clone();
        imageInside = zeroY.clone();
        shrunkY = zeroY.clone();
        slope = new double[coupling.primalSize()];
        shrunkSlope = slope.clone();
        boolean fStarKnown = knowsConjugate(f, zeroY);
        conjugatesKnown = fStarKnown && knowsConjugate(g, slope);
        residuals = Problem.saddle(g, coupling, fStarKnown ? f.conjugate() : new Minorant(f.conjugate()))
                .newMeasure();
        scale = sizeNearZero(coupling);
    }

    static Problem problem(Prox g, Prox f, OperatorCoupling coupling) {
        return Problem.saddle(g, coupling, f.conjugate()).withMeasure(() -> new DualityGap(g, f, coupling));
    }

    private static boolean knowsConjugate(Prox function, double[] zero) {
        try {
            function.conjugateValue(zero);
            return true;
        } catch (UnsupportedOperationException unknown) {
            return false;
        }
    }

    /** Returns the size of the objective at the x nearest to 0, which the data alone decides. */
    private double sizeNearZero(Coupling coupling) {
        double[] x = new double[coupling.primalSize()];
        Domains.project(g, x, x);
        double size = Math.abs(objective(x, coupling.at(x)));
        return Double.isFinite(size) ? size : 0;
    }

    @Override
    public double lowerBound(Point point, Evaluation at) {
        double objective = objective(point.x(), at);
        double gap = gap(objective, point, at);
        return Double.isNaN(gap)
                ? residuals.lowerBound(point, at)
                : Accuracy.ofGap(objective, gap, scale).residual();
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        double objective = objective(point.x(), at);
        double gap = gap(objective, point, at);

        double violation = 0;
        for (int i = 0; i < image.length && miss > 0; i++) {
            violation += Math.abs(image[i] - imageInside[i]) / image.length;
        }
        Accuracy rough = residuals.of(point, at);
        if (Double.isNaN(gap)) {
            return new Accuracy(
                    objective,
                    Double.isFinite(objective) ? rough.residual() : Double.POSITIVE_INFINITY,
                    violation,
                    rough.primalResidual(),
                    rough.dualResidual(),
                    rough.gap(),
                    rough.basis());
        }
        double primal = miss > 0 ? rough.primalResidual() : guard(rough.primalResidual());
        double relative = Accuracy.ofGap(objective, gap, scale).gap();
        return Accuracy.of(
                objective, violation, primal, guard(rough.dualResidual()), relative, Accuracy.Basis.DUALITY_GAP);
    }

    /**
     * One huge term of the objective hides all the others from the gap, so each entry is held loosely to its own
     * residual too: by its square, which falls as a gap does.
     */
    private static double guard(double residual) {
        return GUARD * residual * residual;
    }

    private double objective(double[] x, Evaluation at) {
        at.gradientY(zeroY, image);
        valueOfH = at.value(zeroY);
        valueOfF = f.value(image);
        miss = 0;
        if (fIsFinite) {
            Vectors.copy(imageInside, image);
        } else {
            Domains.project(f, image, imageInside);
            double moved = distance(image, imageInside);
            if (!Double.isFinite(valueOfF) || moved > ROUNDING * norm(image)) {
                miss = moved;
                valueOfF = f.value(imageInside);
            }
        }
        return g.value(x) + valueOfF + valueOfH;
    }

    /** Returns the gap at the point whose objective was taken last, or NaN if it has none that could be judged. */
    private double gap(double objective, Point point, Evaluation at) {
        if (!conjugatesKnown || (objective == 0 && scale == 0)) {
            return Double.NaN;
        }
        at.gradientX(point.y(), slope);
        scale(slope, -1, slope);
        // The conjugate of a strongly convex function is finite everywhere.
        boolean anySlope = g.modulus() > 0;
        double t = anySlope ? 1 : Domains.shrinkInto(gStar, slope, shrunkSlope);
        if (t == 0) {
            return Double.NaN;
        }
        scale(shrunkY, t, point.y());
        double intercept = valueOfH + dot(slope, point.x()) + dot(image, point.y());
        double ofH = t == 1 ? intercept : t * intercept + (1 - t) * floorOfH;
        double bound = ofH - gStar.value(anySlope ? slope : shrunkSlope) - f.conjugateValue(shrunkY);
        // Outside the domain the objective can lie below the optimum, by about the miss times its multiplier.
        double below = 0;
        for (int i = 0; i < image.length && miss > 0; i++) {
            below += Math.abs(point.y()[i] * (image[i] - imageInside[i]));
        }
        return Double.isFinite(bound) ? Math.abs(objective - bound) + below : Double.NaN;
    }

    /** Stands for an f* of unknown value. It is the affine function below f* that touches it at a solution. */
    private final class Minorant implements Prox {
        private final Prox fStar;

        Minorant(Prox fStar) {
            this.fStar = fStar;
        }

        @Override
        public void apply(double step, double[] v) {
            fStar.apply(step, v);
        }

        @Override
        public double value(double[] y) {
            return dot(imageInside, y) - valueOfF;
        }
    }
}

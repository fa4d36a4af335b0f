package org.npdal.problem;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import org.npdal.prox.Prox;

/** The measure of min g(x) + f(Kx) + h(x). */
final class DualityGap implements Measure {
    private final Prox g;
    private final Prox gStar;
    private final Prox f;
    private final double floorOfH;
    private final Measure residuals;
    private final double[] zeroY;
    private final double[] image;
    private final double[] feasibleImage;
    private final double[] slope;
    private final double[] dualSlope;
    private final double[] dualY;

    static Problem problem(Prox g, Prox f, OperatorCoupling coupling) {
        return Problem.saddle(g, coupling, f.conjugate()).withMeasure(() -> new DualityGap(g, f, coupling));
    }

    private DualityGap(Prox g, Prox f, OperatorCoupling coupling) {
        Coupling h = coupling.h();
        this.g = g;
        this.f = f;
        gStar = g.conjugate();
        floorOfH = h == null || h instanceof LeastSquares ? 0 : Double.NEGATIVE_INFINITY;
        residuals = Problem.saddle(g, coupling, f.conjugate()).newMeasure();
        zeroY = new double[coupling.dualSize()];
        image = zeroY.clone();
        feasibleImage = zeroY.clone();
        dualY = zeroY.clone();
        slope = new double[coupling.primalSize()];
        dualSlope = slope.clone();
    }

    @Override
    public Accuracy of(Point point, Evaluation at) {
        at.gradientY(point.y(), image);
        at.gradientX(point.y(), slope);
        scale(slope, -1, slope);
        Domains.project(f, image, feasibleImage);
        double h = at.value(zeroY);
        double objective = g.value(point.x()) + f.value(feasibleImage) + h;
        double miss = distance(image, feasibleImage);
        double t = Domains.shrinkInto(gStar, slope, dualSlope);
        scale(dualY, t, point.y());
        double tangent = h + dot(slope, point.x()) + dot(image, point.y());
        double lower =
                t * tangent + (t < 1 ? (1 - t) * floorOfH : 0) - gStar.value(dualSlope) - f.conjugateValue(dualY);
        double gap = Math.abs(objective - lower) + miss * norm(point.y());
        double residual = t > 0 && Double.isFinite(lower)
                ? Math.max(gap / Math.abs(objective), miss / (1 + norm(image)))
                : residuals.of(point, at).residual();
        return new Accuracy(objective, Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual, miss);
    }
}

package org.npdal.internal.qcqp.halpern;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;

import java.util.Arrays;
import org.npdal.internal.qcqp.model.QcqpData;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Point;
import org.npdal.theorem.Claims;
import org.npdal.theorem.Iterate;
import org.npdal.theorem.Term;
import org.npdal.theorem.Theorem;

/**
 * What holds at the end of each stretch of {@link HalpernSteps}, in the metric ‖x‖²/τ − xᵀQx + ‖y‖²/σ − 2yᵀKx: the last
 * step obeys the inequality of PDHG, and the epoch Halpern's bound, which sums those of all its steps. The steps inside
 * a stretch are not seen, so z, the anchor and the step sizes are the method's word.
 */
public final class HalpernTheorem implements Theorem {
    private final Matrices matrices;

    public HalpernTheorem(QcqpData data) {
        matrices = Matrices.of(data);
    }

    @Override
    public void check(Iterate before, Iterate after, Claims claims) {
        Point anchor = new Point(after.state("epoch.anchor.x"), after.state("epoch.anchor.y"));
        Point z = anchor.copy();
        add(z.x(), z.x(), 1, after.state("epoch.left.x"));
        add(z.y(), z.y(), 1, after.state("epoch.left.y"));
        Point tz = after.point();
        Term residual = inner("|z - Tz|^2", after, z, tz, z, tz);
        claims.condition("the metric is semidefinite", Term.ZERO, residual);
        claims.descent(
                after,
                1,
                at -> inner("|z - u|^2", after, z, at.point(), z, at.point()).times("energy", 0.5),
                at -> inner("|Tz - u|^2", after, tz, at.point(), tz, at.point()).times("next energy", 0.5),
                residual.times("dissipated", 0.5));
        double k = after.state("epoch.length")[0] - 1;
        Term left = residual.times("k |z - Tz|^2", k);
        claims.condition(
                "Halpern's bound on the residual",
                // The bound sums the rounding errors of all the epoch's steps too.
                new Term(left.name(), left.value(), k * left.magnitude(), left.parts()),
                inner("<z - Tz, z_0 - z>", after, z, tz, anchor, z));
    }

    /** Returns ⟨p − q, r − s⟩ in the metric. Its diagonal bounds the rest, and so also the rest's rounding. */
    private Term inner(String name, Iterate iterate, Point p, Point q, Point r, Point s) {
        double[] firstX = minus(p.x(), q.x());
        double[] secondX = minus(r.x(), s.x());
        double coupled = form(minus(p.y(), q.y()), matrices.k(), secondX)
                + form(minus(r.y(), s.y()), matrices.k(), firstX)
                + form(firstX, matrices.q(), secondX);
        return Term.sum(
                name,
                diagonal("in x", iterate.state("sizes.primal.steps"), p.x(), q.x(), r.x(), s.x()),
                diagonal("in y", iterate.state("sizes.dual.steps"), p.y(), q.y(), r.y(), s.y()),
                Term.of("through K and Q", -coupled));
    }

    private static double form(double[] left, SparseMatrix matrix, double[] right) {
        double[] product = new double[left.length];
        matrix.multiply(right, product);
        return dot(left, product);
    }

    private static Term diagonal(String name, double[] steps, double[] p, double[] q, double[] r, double[] s) {
        return Term.inner(name, 1, perRoot(p, steps), perRoot(q, steps), perRoot(r, steps), perRoot(s, steps));
    }

    private static double[] perRoot(double[] vector, double[] steps) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, i -> vector[i] / Math.sqrt(steps[i]));
        return scaled;
    }
}

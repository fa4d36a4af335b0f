package org.npdal.sdp;

import java.util.Optional;
import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.SdpSolution;
import org.npdal.linalg.Vectors;
import org.npdal.problem.Certificate;
import org.npdal.problem.Certifier;
import org.npdal.problem.Point;

/** Asks the interior-point method for a ray, once a run has earned that much work, and checks it against the data. */
final class Rays implements Certifier {
    /** In the balanced program, a ray this good leaves room only for points that are 1e9 times as large as the data. */
    private static final double TOLERANCE = 1e-9;

    private static final double FEASIBLE = 1e-8;

    private final Semidefinite instance;
    private final Sdp balanced;
    private boolean barren;

    Rays(Semidefinite instance) {
        this.instance = instance;
        balanced = instance.balance.balanced();
    }

    @Override
    public Optional<Certificate> search(Point point, double passes) {
        if (barren || !instance.work.isSmall() || passes <= InteriorPoint.MOST_STEPS * instance.work.stepPasses()) {
            return Optional.empty();
        }
        Sdp program = instance.program;
        SdpSolution found = program.solve();
        Optional<Certificate> certificate = infeasible(found);
        if (found.status() == SdpSolution.Status.UNBOUNDED) {
            // A ray of x shows only that no Y is feasible. It may be that no x is either.
            double[] free = new double[program.costs().length];
            SdpSolution any = new Sdp(program.blocks(), free, program.constant(), program.matrices()).solve();
            certificate = infeasible(any).or(() -> unbounded(any.x(), found.x()));
        }
        barren = certificate.isEmpty();
        return certificate;
    }

    private Optional<Certificate> infeasible(SdpSolution found) {
        if (found.status() != SdpSolution.Status.INFEASIBLE) {
            return Optional.empty();
        }
        double[] y = instance.balance.balancedDual(found.packedDual());
        double gain = -Vectors.dot(balanced.combine(1, new double[found.x().length]), y);
        double error = (Vectors.norm(balanced.products(y)) + violation(y)) / gain;
        double[] ray = instance.layout.unpack(found.packedDual(), 0.5);
        double[] x = new double[found.x().length];
        return certificate(Certificate.Kind.INFEASIBLE, x, ray, found.dualObjective(), error);
    }

    private Optional<Certificate> unbounded(double[] x, double[] ray) {
        double[] direction = instance.balance.balancedPrimal(ray);
        double error = violation(balanced.combine(0, direction)) / -Vectors.dot(balanced.costs(), direction);
        Point at = new Point(x, new double[instance.layout.size()]);
        return new SdpMeasure(instance).of(at).primalResidual() <= FEASIBLE
                ? certificate(Certificate.Kind.UNBOUNDED, x, ray, -Vectors.dot(instance.program.costs(), ray), error)
                : Optional.empty();
    }

    private static Optional<Certificate> certificate(
            Certificate.Kind kind, double[] x, double[] ray, double gain, double error) {
        double size = Vectors.normInf(ray);
        Vectors.scale(ray, 1 / size, ray);
        return gain > 0 && Math.abs(error) <= TOLERANCE
                ? Optional.of(new Certificate(kind, x, ray, gain / size, Math.abs(error)))
                : Optional.empty();
    }

    private double violation(double[] packed) {
        double worst = 0;
        for (Block block : balanced.blocks()) {
            for (int k = 0; k < (block.cone() == Cone.PSD ? 1 : block.order()); k++) {
                worst = Math.max(worst, SdpMeasure.violation(block, block.offset() + k, packed));
            }
        }
        return worst;
    }
}

package org.npdal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.npdal.logistic.SparseLogistic;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Meter;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.qcqp.Qcqp;

class LipschitzTest {
    @Test
    void aQpGivesItsLargestCurvatureWhateverItsLinearTermAndChargesOnce() {
        Problem qp = Qcqp.sparse(2, 1)
                .quadratic(Qcqp.OBJECTIVE, 0, 0, 1e-6)
                .quadratic(Qcqp.OBJECTIVE, 1, 1, 3e-6)
                .linear(Qcqp.OBJECTIVE, 0, 1e9)
                .linear(0, 0, 5)
                .build()
                .problem();
        Meter meter = new Meter();
        Problem run = meter.watch(qp);
        assertThat(meter.passes()).isZero();
        assertThat(run.lipschitz()).isGreaterThanOrEqualTo(3e-6).isCloseTo(3e-6, withinPercentage(0.1));
        double paid = meter.passes();
        run.lipschitz();
        assertThat(meter.passes()).isEqualTo(paid).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aLogisticRegressionGivesAQuarterOfItsSquaredNorm() {
        SparseMatrix features = SparseMatrix.of(new double[][] {{3e6, 0}, {4e6, 0}, {0, 1}});
        Meter meter = new Meter();
        Problem run =
                meter.watch(SparseLogistic.of(features, new double[] {1, -1, 1}).problem());
        assertThat(run.lipschitz()).isCloseTo(25e12 / 4, withinPercentage(0.1));
        assertThat(meter.passes()).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aQuadraticConstraintLeavesNoConstant() {
        Problem qcqp = Qcqp.sparse(1, 1)
                .quadratic(0, 0, 0, 1)
                .rowBounds(0, Double.NEGATIVE_INFINITY, 1)
                .build()
                .problem();
        assertThat(qcqp.has(Structure.LIPSCHITZ_GRADIENT)).isFalse();
        assertThatIllegalArgumentException().isThrownBy(qcqp::lipschitz).withMessageContaining("withLipschitz");
        assertThatIllegalArgumentException().isThrownBy(() -> qcqp.withLipschitz(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> qcqp.withStructure(Structure.LIPSCHITZ_GRADIENT));
    }
}

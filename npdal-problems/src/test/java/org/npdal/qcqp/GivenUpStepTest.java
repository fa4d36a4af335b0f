package org.npdal.qcqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.npdal.method.Snapshot;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

class GivenUpStepTest {
    @Test
    void aRunThatIsStoppedWithinAFactorizationResumesStepForStep() {
        Problem problem = RandomPrograms.solvable(RandomPrograms.Kind.LP, 500, 350, 1, 1)
                .program()
                .problem();
        Solver solver = Solver.of(new Interior(new NpdalN(), 0));
        Result whole = solver.solve(problem);
        assertThat(whole.status()).isEqualTo(Status.CONVERGED);

        long before = whole.iterations() - 3;
        List<Snapshot> saved = new ArrayList<>();
        Result stopped = solver.observe(progress -> {
                    if (progress.isLast()) {
                        saved.add(progress.checkpoint());
                    } else if (progress.iterations() == before) {
                        // The loop has looked at the flag already, so the next factorization is the first to see it.
                        Thread.currentThread().interrupt();
                    }
                })
                .solve(problem);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(stopped.iterations()).isEqualTo(before);

        Result resumed = solver.resume(saved.get(0)).solve(problem);
        assertThat(resumed.iterations()).isEqualTo(whole.iterations());
        assertThat(resumed.point().x()).containsExactly(whole.point().x());
    }
}

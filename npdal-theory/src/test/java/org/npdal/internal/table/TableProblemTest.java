package org.npdal.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.npdal.contract.ProblemCheck;
import org.npdal.problem.Point;

/** A refutation is only as true as its problem's proxes and gradients. */
class TableProblemTest {
    @Property(tries = 5, seed = "1")
    void anyNumbersMakeASoundProblem(@ForAll long seed) {
        assertThat(ProblemCheck.of(table(new Random(seed), List.of()).problem()).failures())
                .isEmpty();
    }

    @Test
    void aSolutionThatIsNoSaddlePointIsRefused() {
        Table table = table(new Random(1), List.of(new Point(new double[3], new double[2])));
        assertThatIllegalArgumentException().isThrownBy(table::problem).withMessageContaining("no saddle point");
    }

    private static Table table(Random random, List<Point> solutions) {
        double[][] matrix = {
            random.doubles(3, -1, 1).toArray(), random.doubles(3, -1, 1).toArray()
        };
        return new Table(
                function(random, 3, 0.5), function(random, 2, 0), function(random, 3, 2), matrix, true, solutions);
    }

    private static Table.Function function(Random random, int size, double curvature) {
        return new Table.Function(
                Stream.generate(() -> new Facet(
                                random.nextGaussian(),
                                random.doubles(size, -2, 2).toArray()))
                        .limit(4)
                        .toList(),
                curvature);
    }
}

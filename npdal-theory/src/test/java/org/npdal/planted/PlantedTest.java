package org.npdal.planted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.npdal.contract.ProblemCheck;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

class PlantedTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Property(tries = 40, seed = "1")
    void isConvexConcaveWithAnExactSolution(
            @ForAll @IntRange(min = 1, max = 5) int n,
            @ForAll @IntRange(max = 4) int m,
            @ForAll long seed,
            @ForAll @Size(max = 2) Set<Structure> asked) {
        // A game has two players, and no other structure.
        boolean game = asked.contains(Structure.SIMPLICES);
        Set<Structure> structure = game ? Set.of(Structure.SIMPLICES, Structure.BILINEAR) : asked;
        Planted planted = Planted.random(n, game ? m + 1 : m, seed, structure.toArray(Structure[]::new));
        Problem problem = planted.problem();

        assertThat(structure).allMatch(problem::has);
        assertThat(ProblemCheck.of(problem).failures()).isEmpty();
        assertThat(problem.newMeasure()
                        .of(
                                planted.solution(),
                                problem.coupling().at(planted.solution().x()))
                        .residual())
                .isLessThan(1e-14);
    }

    @Test
    void hasNoMoreStructureThanWasAskedFor() {
        // A planted f* is a sum over its entries.
        assertThat(structureOf()).containsExactly(Structure.DUAL_BLOCKS);
        assertThat(structureOf(Structure.LINEAR_IN_Y)).containsExactly(Structure.LINEAR_IN_Y, Structure.DUAL_BLOCKS);
        assertThat(structureOf(Structure.SMOOTH_PLUS_BILINEAR)).doesNotContain(Structure.BILINEAR);
        assertThat(structureOf(Structure.STRONGLY_CONVEX))
                .containsExactly(Structure.STRONGLY_CONVEX, Structure.DUAL_BLOCKS);
    }

    @Test
    void hasActiveAndSlackBoundsAndConstraints() {
        Planted planted = Planted.random(30, 20, 1, Structure.LINEAR_IN_Y);
        for (List<Variable> variables : List.of(planted.primal(), planted.dual())) {
            assertThat(variables)
                    .anyMatch(v -> v.solution() == v.lower() && v.subgradient() < 0)
                    .anyMatch(v -> v.solution() > v.lower() && Double.isFinite(v.lower()));
        }
    }

    @Test
    void writesItselfOutWithTheLinearTermsThatPlantItsSolution() {
        Planted planted = new Planted(
                List.of(new Variable(-NONE, 2, 0, 2, 1)),
                List.of(new Variable(0, NONE, 0, 3, 0)),
                0,
                new double[][] {{-1}},
                List.of(new Curve(Shape.SQUARE, 1, new double[] {1}, 0)),
                List.of(new Curve(Shape.QUARTIC, 1, new double[] {1}, Curve.NO_ROW)));

        assertThat(planted.formula()).isEqualTo("""
                g(x) = -4 x  on  x <= 2
                Phi(x,y) = -x y + 0.5 y x^2 - 0.25 y^4
                f*(y) = -27 y  on  0 <= y""");
        assertThat(planted.optimum()).isEqualTo(-8 - 20.25 + 81);
    }

    @Test
    void refusesACurveThatANegativeMultiplierWouldMakeConcave() {
        List<Variable> free = List.of(Variable.free(0));
        List<Curve> constraint = List.of(new Curve(Shape.SQUARE, 1, new double[] {1}, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Planted(free, free, 0, new double[][] {{1}}, constraint, List.of()))
                .withMessageContaining("at least 0");
    }

    private static Set<Structure> structureOf(Structure... asked) {
        Problem problem = Planted.random(3, 2, 7, asked).problem();
        Set<Structure> structure = EnumSet.allOf(Structure.class);
        structure.removeIf(form -> !problem.has(form));
        return structure;
    }
}

package org.npdal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

class ParametersTest {
    @Test
    void thePapersMethodsAreFoundByName() {
        assertThat(Methods.all()).extracting(Method::name).containsExactly("npdal-n", "anpdal-n", "npgm");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Methods.named("npdal"))
                .withMessageContaining("the nearest is 'npdal-n'");
    }

    @Test
    void valuesRebuildTheSameMethod() {
        Method changed = new NpdalN().with(Map.of("tau_max", "10", "RATIO", "balance-anchor", "M", "3", "tau0", 0.5));
        assertThat(Parameters.values(changed))
                .containsEntry("tau-max", 10.0)
                .containsEntry("ratio", "balance-anchor")
                .containsEntry("M", 3);
        assertThat(new NpdalN().with(Parameters.values(changed))).isEqualTo(changed);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "psy | 2 | the nearest is 'psi'",
                "mu | 1 | mu = 1.0 is outside (0,1)",
                "mu | NaN | mu must be a number",
                "M | 2.5 | M must be an integer",
                "ratio | curvture | the nearest is 'curvature'",
                "unproven | 0 | unproven must be true or false",
                "preset | table2 | the nearest is 'table1'",
                "xi1 | 0.95 | xi1 < 1/phi fails: xi1 = 0.95, 1/phi = 0.9091",
            })
    void aBadSettingIsExplained(String key, String value, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new NpdalN().with(key, value))
                .withMessageContaining(message);
    }

    @Test
    void keysThatDifferByCaseAloneAreKeptApart() {
        assertThat(new Bounds(1, 2).with("L", 5)).isEqualTo(new Bounds(1, 5));
        assertThat(new Bounds(1, 2).with(Map.of("l", 3, "L", 4))).isEqualTo(new Bounds(3, 4));
    }

    @Test
    void aClassThatIsNoRecordIsToldWhyItHasNoParameters() {
        Method plain = new NpdalN()::start;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain.with("step", 1))
                .withMessageContaining("it is no record");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(1,0)", "(0,1.2.3)", "0..1"})
    void aBadRangeIsQuoted(String range) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Range.parse(range))
                .withMessageContaining("'" + range + "' is not an interval");
    }

    @Test
    void tableOneRunsButIsMarked() {
        assertThat(new NpdalN().outsideTheorem()).isEmpty();
        assertThat(new NpdalN().with("preset", "table1").outsideTheorem())
                .containsExactly("xi1 < 1/phi fails: xi1 = 0.8, 1/phi = 0.7692");
    }

    @Test
    void parametersWithNoPositiveStepCannotBeOptedInto() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Npgm().with(Map.of("psi", 2.7, "phi", 4.0 / 3, "unproven", true)))
                .withMessageContainingAll("omega1 = -1.946", "cannot be run at all");
    }

    record Bounds(double l, double L) implements Method {
        @Override
        public Iteration start(Problem problem, Point start) {
            return new NpdalN().start(problem, start);
        }
    }

    @ParameterizedTest
    @CsvSource({"paper, -0.846, -0.762, 0.757", "paper-2.55, -0.953, -0.858, 0.960"})
    void thePapersNpgmRunsButIsMarked(String preset, double xi, double omega1, double stepConstant) {
        Npgm npgm = (Npgm) new Npgm().with("preset", preset);
        assertThat(new double[] {npgm.xi(), npgm.a(), npgm.theta().omega1()})
                .containsExactly(new double[] {xi, -0.174, omega1}, within(1e-3));
        assertThat(npgm.nu() * (1 - npgm.a()) * npgm.xi() * npgm.theta().omega1())
                .isCloseTo(stepConstant, within(1e-3));
        assertThat(String.join("; ", npgm.outsideTheorem())).contains("omega1", "xi > 0", "nu < 1");
        assertThatIllegalArgumentException().isThrownBy(() -> npgm.with("unproven", false));
        assertThat(new Npgm().with("nu", 1).outsideTheorem()).containsExactly("nu < 1 fails: nu = 1.0");
    }
}

package org.npdal.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.instance.Backend;
import org.npdal.internal.study.ProblemSource;

class StoreTest {
    private final List<String> notices = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void versionOneStillOpens() throws URISyntaxException {
        Store store = sample();
        StudyResults study = store.results(store.manifest());
        assertThat(study.title()).isEqualTo("A sample");
        assertThat(study.notes()).containsExactly("One note.");
        assertThat(study.errors()).containsExactly(Column.OBJECTIVE_ERROR);
        assertThat(study.published().get(0).iterations()).isEqualTo(7);
        assertThat(study.runs())
                .extracting(run -> run.outcome().status())
                .containsExactly("iteration_limit", "skipped");
        StoredRun run = study.runs().get(0);
        assertThat(run.method().parameters()).containsEntry("psi", 2.0).containsEntry("ratio", "fixed");
        assertThat(run.trace().get(Column.PASSES)).containsExactly(2, 3, 4, 5);
        assertThat(run.trace().get(Column.ENERGY)[0]).isNaN();
        assertThat(run.energy().steps()).isEqualTo(3);

        Optimum optimum = store.optimum(new ProblemSource("qcqp:n=2,m=1,seed=1", "", Map.of()).key())
                .orElseThrow();
        assertThat(optimum.reference()).isEqualTo(run.reference());
        assertThat(optimum.point().y()).containsExactly(0.11482938576766558);
        assertThat(notices).isEmpty();
    }

    @Test
    void aRunComesBackAsItWasStored() throws URISyntaxException {
        StoredRun old = sample().results(sample().manifest()).runs().get(1);
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 0.1 + 0.2};
        Trace trace = new Trace(Map.of("residual", odd));
        Store store = new Store(folder, notices::add);
        store.save(
                "k",
                new StoredRun(
                        old.problem(), old.method(), "τ \"≤\"\n", old.outcome(), null, trace, null, old.platform()));

        StoredRun run = store.run("k").orElseThrow();
        assertThat(run.trace().get(Column.RESIDUAL)).isEqualTo(odd);
        assertThat(run.stoppingRule()).isEqualTo("τ \"≤\"\n");
        assertThat(run.outcome()).isEqualTo(old.outcome());
        assertThat(run.method()).isEqualTo(old.method());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "[]", "null", "{\"format\":\"npdal-run\",\"vers", "{\"format\":\"npdal-run\",\"version\":1}"
            })
    void aDamagedFileCountsAsMissing(String text) throws IOException {
        assertThat(storeWith(text).run("k")).isEmpty();
        assertThat(notices).singleElement().asString().contains("k.json is damaged");
    }

    @Test
    void aLaterVersionIsRefused() throws IOException {
        Store store = storeWith("{\"format\":\"npdal-run\",\"version\":3}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> store.run("k"))
                .withMessageContaining("k.json is in version 3");
    }

    @Test
    void aBackEndIsNamedAsOnTheCommandLine() {
        assertThat(Platform.here(Backend.ND4J, 1).backend()).isEqualTo("nd4j");
    }

    private Store storeWith(String run) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("store/runs")).resolve("k.json"), run);
        return new Store(folder, notices::add);
    }

    private Store sample() throws URISyntaxException {
        return new Store(Path.of(StoreTest.class.getResource("version-1").toURI()), notices::add);
    }
}

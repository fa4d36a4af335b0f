package org.npdal.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.internal.tune.Split;

class StudyTextTest {
    private static final String STUDY = "title: τ\nproblems: game:rows=3,cols=3\nmethods: npdal-n\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkGivesTheEncoding(String charset) throws IOException {
        Path file = Files.write(folder.resolve("s.yaml"), ("\uFEFF" + STUDY).getBytes(Charset.forName(charset)));
        assertThat(StudyFile.find(file.toString()).read(Optional.empty()).title())
                .isEqualTo("τ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TRUE", "True", "FALSE"})
    void aFlagMayHaveCapitals(String word) {
        assertThat(read(STUDY + "check-energy: " + word).checkEnergy()).isEqualTo(word.startsWith("T"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{a: ", "[", "- "})
    void deepNestingIsRefused(String opening) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(STUDY + "notes:\n " + opening.repeat(20_000)))
                .withMessageContaining("line 5: lists and mappings are nested");
    }

    @Test
    void tooManyRunsAreRefusedBeforeTheyAreWrittenOut() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("problems: game\nseeds: 100000\nmethods: {method: pdb, set: {beta: [1, 2, 3]}}"))
                .withMessageContaining("300000 runs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"game:seed=10,rows=3", "game:rows=3, SEED = 1e1", "game:rows=3,se-ed=10.0"})
    void studyAndTuneReadASeedAlike(String spec) {
        assertThat(read("methods: pdb\nseeds: 3\nproblems: " + spec).problems())
                .extracting(Study.ProblemEntry::text)
                .containsExactly("game:rows=3,seed=10");
        assertThat(Split.of(List.of(spec), List.of(), 1))
                .isEqualTo(new Split(List.of("game:rows=3,seed=10"), List.of("game:rows=3,seed=11")));
    }

    private Study read(String text) {
        return new StudyFile("s.yaml", text, folder).read(Optional.empty());
    }
}

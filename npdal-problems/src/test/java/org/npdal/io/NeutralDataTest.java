package org.npdal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.family.Data;
import org.npdal.family.Data.Kind;
import org.npdal.family.DenseArray;
import org.npdal.family.Exportable;
import org.npdal.family.Family;
import org.npdal.family.KnownEntries;
import org.npdal.family.Samples;
import org.npdal.game.GameFamily;
import org.npdal.game.MatrixGame;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.logistic.SparseLogistic;
import org.npdal.matrix.SparseMatrix;

/** What a family gets of a file, and what it can give to one. */
class NeutralDataTest extends FileTest {
    private static final double GAP = -99;
    private static final double[][] FEATURES = {{1, 2}, {3, 4}, {5, 6}};
    private static final double[][] GAPS = {{1, GAP, 0}, {GAP, 5, 6}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 1:1 2:2\n-2 1:3 2:4\n7 1:5 2:6\n",
                "1,2,0.5\n3,4,-2\n5,6,7\n",
                "y;u;v\n0,5;1;2\n-2;3;4\n7;5;6\n",
                "town,u,target,v\nA,1,.5,2\nB,3,-2,4\nC,5,7,6\n"
            })
    void samplesHaveRealTargets(String text) {
        assertRegression(ask(text.getBytes(UTF_8), Kind.SAMPLES, Data::samples));
    }

    @Test
    void targetsAreChosenOrRefusedWithTheCause() {
        assertRegression(ask(sample("cases/regression.npz"), Kind.SAMPLES, Data::samples));
        assertNotice("'note'", "left out");
        assertRegression(ask("0.5,1,2\n-2,3,4\n7,5,6\n".getBytes(UTF_8), Kind.SAMPLES, Data::samples, "label=first"));
        assertThat(ask("no 1:1\nyes 1:2\n".getBytes(UTF_8), Kind.SAMPLES, Data::samples)
                        .targets())
                .containsExactly(-1, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ask("1 1:1\nhigh 1:2\n".getBytes(UTF_8), Kind.SAMPLES, Data::samples))
                .withMessageContainingAll("line 2", "'high' is not a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,,0\n,5,6\n",
                "1;NA;0\r\nnan;5;6\r\n",
                "1\t\t0\n\t5\t6\n",
                "Ratings\nuser,u,v,w\nAl,1,,0\nBo,,5,6\n",
                ",0,1,2\n0,1.0,,0\n1,,5,6\n",
                "# id,u,v,w\n17,1,,0\n4,,5,6\n",
                "%%MatrixMarket matrix coordinate real general\n2 3 4\n2 3 6\n1 3 0\n1 1 1\n2 2 5\n"
            })
    void aGapIsUnknownAndAZeroIsKnown(String text) {
        assertThat(known(text.getBytes(UTF_8))).isDeepEqualTo(GAPS);
    }

    @Test
    void emptyRowsAndColumnsKeepTheirPlaces() {
        assertThat(known(sample("cases/gaps.npy"))).isDeepEqualTo(GAPS);
        assertThat(known(",,\n,1,\n,,\n".getBytes(UTF_8)))
                .isDeepEqualTo(new double[][] {{GAP, GAP, GAP}, {GAP, 1, GAP}, {GAP, GAP, GAP}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> known("1,2,3\n4,x,6\n".getBytes(UTF_8)))
                .withMessageContainingAll("line 2", "column 2", "'x'");
    }

    @Test
    void eachKindOfContentReadsBack() throws IOException {
        Samples samples = new Samples(SparseMatrix.of(FEATURES), new double[] {0.5, -2, 7});
        assertRegression(ask(written(samples, "s.svm"), Kind.SAMPLES, Data::samples));
        assertRegression(ask(written(samples, "s.csv"), Kind.SAMPLES, Data::samples));
        KnownEntries entries = ask(sample("cases/gaps.npy"), Kind.MATRIX, Data::knownEntries);
        assertThat(known(written(entries, "m.mtx"))).isDeepEqualTo(GAPS);
        DenseArray cost = new DenseArray(new double[] {1, 2, 3, 4, 5, 6}, 2, 3);
        byte[] arrays = written(Map.of("C", cost, "a", new DenseArray(new double[] {1}, 1)), "t.npz");
        DenseArray read = ask(arrays, Kind.ARRAYS, data -> data.array("C"));
        assertThat(read.values()).isEqualTo(cost.values());
        assertThat(read.shape()).containsExactly(2, 3);
    }

    @Test
    void theOptionFamilyChoosesAndAMismatchNamesTheFamiliesThatFit() {
        String table = "label,u\n1,2\n-1,3\n";
        assertThat(read(table)).isInstanceOf(SparseLogistic.class);
        assertThat(read(table, "family=game")).isInstanceOf(MatrixGame.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(table, "family=qcqp"))
                .withMessageContainingAll("qcqp reads a program", "slr, game");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(table, "family=game", "weight=1"))
                .withMessageContainingAll("weight does not apply", "minimiser");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open("game", "minimiser=rows"))
                .withMessageContaining("does not apply to this spec");
    }

    private static void assertRegression(Samples samples) {
        assertThat(dense(samples.features())).isDeepEqualTo(FEATURES);
        assertThat(samples.targets()).containsExactly(0.5, -2, 7);
    }

    private double[][] known(byte[] bytes) {
        KnownEntries known = ask(bytes, Kind.MATRIX, Data::knownEntries);
        SparseMatrix mask = known.mask();
        double[][] rows = new double[mask.rows()][mask.columns()];
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(rows[i], GAP);
            for (int k = mask.rowStart(i); k < mask.rowEnd(i); k++) {
                rows[i][mask.column(k)] = known.values()[k];
            }
        }
        return rows;
    }

    private byte[] written(Object content, String name) throws IOException {
        Exportable data = () -> new Exportable.Export(content, Map.of());
        Instance game = open("game:rows=1,cols=1");
        Instances.write(new GameFamily().instance(game.problem().withData(data)), folder.resolve(name));
        return Files.readAllBytes(folder.resolve(name));
    }

    private <T> T ask(byte[] bytes, Kind kind, Function<Data, T> question, String... options) {
        List<T> answer = new ArrayList<>();
        Family asking = new Family() {
            @Override
            public Instance generate(Environment where) {
                return MatrixGame.of(new double[][] {{1}});
            }

            @Override
            public Set<Kind> reads() {
                return Set.of(kind);
            }

            @Override
            public Instance read(Data data) {
                answer.add(question.apply(data));
                return generate(data.environment());
            }
        };
        Path file = Path.of(save(bytes));
        Instances.check(asking, file, options(options));
        Instances.read(asking, file, options(options), environment).close();
        return answer.get(0);
    }
}

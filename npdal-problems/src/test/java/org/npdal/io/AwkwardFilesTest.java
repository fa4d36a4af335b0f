package org.npdal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.auto.Auto;
import org.npdal.game.MatrixGame;
import org.npdal.instance.Instance;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** Files as NumPy, SciPy, MATLAB, Octave and other solvers really write them. */
class AwkwardFilesTest extends FileTest {
    private static final String SAMPLES = "a,b,label\n1,2,0\n3,4,1\n5,7,0\n";

    @ParameterizedTest
    @CsvSource({
        "commented-header.csv, 8.1404023",
        "u64.mat, 2",
        "lp-beside-mask.mat, 1",
        "nzmax.mat, 1.875",
        "zero.npz, 0",
        "none.npz, -1",
        "usercuts.mps, 1",
        "qsection-both.mps, -3"
    })
    void hasItsOptimum(String name, double optimum) {
        Result result = Solver.of(new Auto()).solve(file(name).problem());
        assertThat(result.objective()).isCloseTo(optimum, within(1e-6));
    }

    @Test
    void matricesHaveTheirEntries() {
        assertThat(payoff("u64.mat")[0][0]).isEqualTo(0x1p63 + 2048);
        assertThat(payoff("mask.mat")).isDeepEqualTo(new double[][] {{1, 0, 0}, {0, 1, 1}});
        assertThat(payoff("herm.mtx")).isDeepEqualTo(new double[][] {{1, 2, 0}, {2, 5, 3}, {0, 3, 7}});
    }

    @Test
    void whatAFileLeavesOpenGetsANotice() {
        file("glpsol-max.mps");
        assertNotice("glpsol writes no sense", "minimised");
        read(new String(sample("cases/glpsol-max.mps")).replace("\nROWS", "\nOBJSENSE MAX\nROWS"));
        assertThat(notices).isEmpty();
        file("qsection-both.mps");
        assertNotice("QSECTION", "both triangles");
    }

    @Test
    void namesLastAreAsNamesFirst() {
        String last = new String(sample("cases/names-last.csv"));
        assertThat(read(last).fingerprint())
                .isEqualTo(read(last.replaceAll("(?m)^(.*),(\\w+)$", "$2,$1")).fingerprint());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# id,a,b,label\n7,1,2,0\n8,3,4,1\n9,5,7,0\n",
                "#id,a,b,label\n7,1,2,0\n8,3,4,1\n9,5,7,0\n",
                "# made by hand today\n# id,a,b,label\n# none,mm,mm,none\n7 1 2 0\n8 3 4 1\n9 5 7 0\n",
                "% a b label id\n1;2;0;7\n3;4;1;8\n5;7;0;9\n",
                "id,name,a,b,label\n7,Al,1,2,0\n8,Bo,3,4,1\n9,Cy,5,7,0\n",
                "a,who,b,label\n1,Al,2,0\n3,Bo,4,1\n5,Cy,7,0\n"
            })
    void namesOfRowsAreLeftOutWhereverTheyStand(String table) {
        assertThat(read(table).fingerprint()).isEqualTo(read(SAMPLES).fingerprint());
    }

    @Test
    void wordsThatRecurAreNoNames() {
        assertRefused("a,colour,label\n1,red,0\n2,blue,1\n3,green,0\n4,red,1\n", "'red'", "not a finite number");
    }

    @Test
    void rowsAndColumnsThatFitOnlyApartAreRefused() {
        long each = Runtime.getRuntime().maxMemory() / 130;
        assertRefused("%%MatrixMarket matrix coordinate real general\n" + each + " " + each + " 1\n1 1 1\n", "memory");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases/nzmax.mat", "cases/lp-beside-mask.mat", "osqp.mat"})
    void aDamagedMatlabFileIsReadOrRefusedButNeverACrash(String name) {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 60; trial++) {
            byte[] bytes = sample(name);
            bytes[random.nextInt(128, bytes.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                read(bytes).close();
            } catch (IllegalArgumentException refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
        byte[] whole = sample(name);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9)))
                .withMessageContaining("truncated");
    }

    private Instance file(String name) {
        return read(sample("cases/" + name));
    }

    private double[][] payoff(String name) {
        return dense(((MatrixGame) file(name)).payoff());
    }
}

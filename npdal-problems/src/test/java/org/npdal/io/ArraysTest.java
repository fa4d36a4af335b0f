package org.npdal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.game.MatrixGame;
import org.npdal.internal.io.arrays.Npy;
import org.npdal.logistic.SparseLogistic;
import org.npdal.qcqp.Qcqp;

/** NumPy's and MATLAB's files. The samples come from make_samples.py. */
class ArraysTest extends FileTest {
    private static final double[][] K = {{3, -1, 0}, {-2, 1, 5}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "qcqp.npz",
                "qcqp-types.npz",
                "qcqp-fortran.npz",
                "qcqp.mat",
                "qcqp-pages.mat",
                "qcqp-cells.mat",
                "qcqp-struct.mat"
            })
    void readsTheSameQcqp(String name) {
        // x² + xy + y² − 3x − 3y is −3 at (1, 1), and 2z² − 8z with z² ≤ 1 is −6.
        Qcqp program = (Qcqp) read(sample(name));
        assertThat(notices).allMatch(line -> line.endsWith("left out: 'note'"));
        assertOptimum(program, -9);
        assertThat(program.fingerprint()).isEqualTo(read(sample("qcqp.npz")).fingerprint());
    }

    @ParameterizedTest
    @ValueSource(strings = {"quadprog.mat", "osqp.mat", "cvxopt.npz"})
    void readsTheSameQpUnderEachSolversNames(String name) {
        // With x = 0, y² − 3y is −2.25; and 2z² − 8z with z ≤ 1 is −6.
        assertOptimum(read(sample(name)), -8.25);
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"game.npy", "game.mat", "game-csr.npz", "game-csc.npz", "game-coo.npz"})
    void readsTheSameGame(String name) {
        assertThat(dense(((MatrixGame) read(sample(name))).payoff())).isDeepEqualTo(K);
    }

    @Test
    void readsSamples() {
        SparseLogistic samples = (SparseLogistic) read(sample("samples.mat"));
        assertThat(dense(samples.features())).isDeepEqualTo(K);
        assertThat(samples.labels()).containsExactly(1, -1);
    }

    @Test
    void opensVersionOne() {
        // Maximise −x² − y² + 4x + 2y + 1, half of its curvature a ridge, with x + y = 1: at (1, 0) it is 4.
        Qcqp program = (Qcqp) read(sample("version-1.npz"));
        assertThat(program.ridge()).isEqualTo(1);
        assertOptimum(program, 4);
    }

    @Test
    void anAsymmetricMatrixKeepsItsQuadraticForm() throws IOException {
        assertOptimum(read(npz("A 1 2 2: 2 2 0 2", "b 1 2: -3 -3")), -3);
        assertNotice("the objective is not symmetric");
        assertRefused(npz("P 2 2: 2 1 0 2", "q 2: -3 -3"), "P is ambiguous");
    }

    @Test
    void aPartOfTheProblemUnderAnotherNameIsNeverLeftOut() throws IOException {
        String matrix = " 2 2: 2 1 1 2";
        String vector = " 2: -3 -3";
        assertRefused(npz("H" + matrix, "g" + vector), "'g'", "vector f");
        assertRefused(npz("H" + matrix, "q" + vector), "'q'", "vector f");
        assertRefused(npz("Q" + matrix, "f" + vector), "'Q'", "matrix H");
        assertRefused(npz("H" + matrix, "f" + vector, "UB: 0.5"), "'UB'", "lb and ub");
        assertRefused(npz("H" + matrix, "f" + vector, "u: 0.5"), "'u'", "lb and ub");
        assertRefused(npz("H" + matrix, "f" + vector, "G 1 2: 1 1", "h: 1"), "'G'", "matrix A");
        assertRefused(npz("H" + matrix, "f" + vector, "sense: -1"), "'sense'", "maximize");
        assertRefused(npz("P" + matrix, "q" + vector, "A_eq 1 2: 1 1", "b_eq: 1"), "'A_eq'", "G, h, A, b");
        assertRefused(npz("A" + matrix, "b 2: 1 1", "c" + vector), "'c'", "Ax <= b");
        // x² + xy + y² − 3x − 3y is −3 at (1, 1), and −2.25 where x + y ≤ 1.
        assertOptimum(read(npz("P" + matrix, "q" + vector, "A 1 2: 1 0", "u: 5", "G 1 2: 1 1", "h: 1")), -2.25);
        assertOptimum(read(npz("H" + matrix, "f" + vector, "Q" + matrix, "c: 1")), -3);
        assertNotice("left out: 'Q', 'c'");
        assertOptimum(read(npz("A" + matrix, "b" + vector)), -3);
        assertNotice("x'Ax/2 + b'x");
    }

    @Test
    void faultsNameTheArray() throws IOException {
        assertRefused(npz("A 2 2 2: 1 0 0 1 0 1 1 0", "b 2 2: 0 0 0 0", "c 1: 1"), "constraint 1 is not positive");
        assertRefused(npz("A 2 1 1: 1 1", "b 2 1: 0 0", "c 1: 1", "c_lower 1: 1"), "quadratic equality");
        assertRefused(npz("A 2 1 1: 1 1", "b 2 1: 0 0", "c 2: 0 1"), "'c' has the shape (2)", "length 1");
        assertRefused(npz("A 2 1 1: 1 1", "b 2 1: 0 0"), "c is missing");
        assertRefused(npz("A 1 1 1: 1", "b 1 2: 0 0"), "'b' has the shape (1, 2)");
        assertRefused(npz("A 1 1 1: NaN", "b 1 1: 0"), "'A' has the entry NaN at [0, 0, 0]");
        assertRefused(npz("A 1 2 2: 1 0 0", "b 1 2: 0 0"), "'A'", "truncated");
        assertRefused(npz("A 1 1 1: 1", "b 1 1: 0", "version: 2"), "later release");
        assertRefused(npz("f 1: 1", "A 1 1: 1"), "A and b go together");
        assertRefused(npz("arr_0 1: 1", "arr_1 1: 1"), "'arr_0', 'arr_1'", "A, b, c");
        assertRefused(npz("f 2: 1 1", "lb: 1", "ub 2: 2 0"), "counting from 0, variable 1");
        assertRefused("\0\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\2\0\0\0K\0", "version 4");
        assertRefused(sample("pickled.npz"), "'A' holds pickled objects");
        assertRefused(sample("cube.mat"), "permute(A, [3 1 2])");
        assertRefused("MATLAB 7.3 MAT-file".getBytes(ISO_8859_1), "save it with -v7");
    }

    @Test
    void aShapeThatCannotFitIsRefusedWithItsSize() throws IOException {
        assertRefused(npz("A 1001 50000 50000: 0", "b 1 1: 0"), "1001 matrices of order 50000 need about", "GiB");
        assertRefused(npz("K 2000000 2000000: 0"), "4000000000000 entries", "GiB");
    }

    /** Each array is written "name shape: numbers". */
    private static byte[] npz(String... arrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String array : arrays) {
                String[] parts = array.split(": ");
                String[] head = parts[0].split(" ");
                zip.putNextEntry(new ZipEntry(head[0] + ".npy"));
                Npy.writeHeader(
                        zip, Stream.of(head).skip(1).mapToInt(Integer::parseInt).toArray());
                Npy.writeNumbers(
                        zip,
                        Stream.of(parts[1].split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            }
        }
        return bytes.toByteArray();
    }
}

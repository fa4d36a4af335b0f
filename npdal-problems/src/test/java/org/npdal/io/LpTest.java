package org.npdal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.npdal.game.MatrixGame;
import org.npdal.qcqp.Qcqp;

class LpTest extends FileTest {
    private static final String PLAIN = "Minimize\n obj: - x - 2 y\nSubject To\n cap: x + y <= 4\nEnd\n";

    private Qcqp program(String text, String... options) {
        return (Qcqp) read(text.replace('|', '\n'), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MIN -x-2y|st x+y<4|end",
                "\\ a comment|minimum \\ another|cost:|-1 x|-2e0 y|s.t.||cap:|+1 x|+1 y|=< +4||bounds|0 <= x <= +inf|end",
                "Minimize|obj : - x - y - y|Subject To:|1: 4 >= x + y|Bounds|x <= 1e30|Generals|SOS|End",
                "Minimize| - x + - 2 y|Lazy Constraints| a-b: x + 1 + y <= 5|End",
                "Minimize| - x[1,-1] - 2 y(a-b)|such that| -inf <= x[1,-1] + y(a-b) <= 4|End",
                "Minimize| - gen - 2 bin|Subject To|gen + bin <= 4|Bounds|gen >= 0| 0 <= bin|End",
                "\\ LP format - for model browsing.|Minimize| - x-1 - 2 y*|Subject To| R0: x-1 + y*|   <= 4|Bounds|End"
            })
    void readsOneProgramHoweverItIsSpelt(String text) {
        assertThat(program(text).fingerprint())
                .isEqualTo(read(MpsTest.START + "ENDATA\n").fingerprint());
    }

    @Test
    void readsItCompressedAndKeepsTheNames() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(PLAIN.getBytes(UTF_8));
        }
        Qcqp lp = (Qcqp) read(packed.toByteArray());
        assertThat(lp.variableNames()).containsExactly("x", "y");
        assertThat(lp.rowNames()).containsExactly("cap");
        assertThat(notices).isEmpty();
        assertOptimum(lp, -8);
    }

    /** The least x² + xy + y² − 3x + 5 is 2, at (2, −1). Each text is in the manner of one writer. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\ENCODING=ISO-8859-1|Minimize| o: - 3 x + [ 2 x ^2 + 2 x * y|   + 2 y ^2 ] / 2 + 5|Bounds|  y Free|End",
                "min| obj: -3 x + [ +2 x * x +2 x * y +2 y * y  ]/2  +5|st| empty: >= -1|bounds| y free|end",
                "min|o:|+5 ONE|-3 x|+ [|+2 x ^ 2|+2 x * y|+2 y ^ 2|] / 2|s.t.|bounds|1 <= ONE <= 1|-inf <= y <= +inf|end",
                "Minimize| -3x + [2x^2+x*y]/2 - [-y*x-2y^2]/2|\\* constant term = 5 *\\|Subject To| 0 >= -1|Bounds|y>=-Inf|End"
            })
    void halvesTheObjectivesBrackets(String text) {
        assertOptimum(program(text), 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[ x ^ 2 + y ^ 2 ] <= 2", "- [ x * x + y ^2 ] >= -2", "[ 2 x ^2 + 2 y ^2 ] / 2 <= 2"})
    void takesARowsBracketsWhole(String disc) {
        assertOptimum(program("Maximize| x + y + 1|Subject To| q: " + disc + "|End"), 3);
    }

    @Test
    void readsRangesAndBounds() {
        Qcqp lp = program("max a + b + c + d + e|st|r: -1 <= a - b <= 2|3 >= 2 c + 1 >= 0|d = 0|d + e > 1|"
                + "bounds|a free|-infinity <= b <= -5|c = 3|7 >= d|-2 <= e|e <= 9|e <= 8|end");
        assertThat(lp.rowNames()).containsExactly("r", "c2", "c3", "c4");
        assertThat(lp.rowLower()).containsExactly(-1, -1, 0, 1);
        assertThat(lp.rowUpper()).containsExactly(2, 2, 0, INF);
        assertThat(lp.lower()).containsExactly(-INF, -INF, 3, 0, -2);
        assertThat(lp.upper()).containsExactly(INF, -5, 3, 7, 8);
    }

    @Test
    void integersAreRefusedUnlessRelaxed() {
        String text = "min k + b + f + s|st|bounds|f = 1|2 <= s <= 5|Generals|k|Binaries| b f|Semi-Continuous| s|End";
        assertRefused(text.replace('|', '\n'), "relax");
        Qcqp relaxed = program(text, "relax=true");
        assertThat(relaxed.lower()).containsExactly(0, 0, 1, 0);
        assertThat(relaxed.upper()).containsExactly(INF, 1, 1, 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            min x|st|c: x + y <= z|end; 3; expected a number
            min x|st|c: x + y <= 3 z|end; 3; one number
            min x|st|c: x y <= 3|end; 3; not 'y'
            min x|st|c: x + y|d: x >= 1|end; 4; not 'd:'
            min +1 0106|st|end; 1; begin with a digit
            min x|st|c: 1,5 x >= 1|end; 3; no commas
            min x|st|c: 1e999 x >= 1|end; 3; finite
            min x|st|c: x + nan >= 1|end; 3; a variable
            min x|st|c: 1 <= x >= 2|end; 3; both relations
            min x|st|c: x ^ 2 <= 1|end; 3; within [ ]
            min x|st|c: [ x ^ 3 ] <= 1|end; 3; the power 2
            min x|st|c: [ x + y ^ 2 ] <= 1|end; 3; is quadratic
            min [ x ^ 2 ] + y|st|end; 1; / 2
            min x|st|c: b = 1 -> x <= 1|end; 3; indicator
            min x|st|sos|s1: S1:: x:1 y:2|end; 4; 'sos'
            min x|st|bounds|x <= 1 y|end; 4; new line
            min x|st|c: x >= 1; 3; truncated
            min a: x|b: y|st|end; 2; one objective
            max: 3 x + 2 y|c1: x + y <= 4; 1; lp_solve
            """)
    void namesTheLineAndTheCause(String text, int line, String cause) {
        assertRefused(text.replace('|', '\n'), "line " + line, cause);
    }

    @Test
    void aMisspeltBoundIsPointedOutAndANegativeOneFreesNothing() {
        read(PLAIN.replace("End", "Bounds\n X <= 1\nEnd"));
        assertNotice("'X'", "spelling");
        assertRefused(PLAIN.replace("End", "Bounds\n x <= -1\nEnd"), "lower bound 0.0");
    }

    @Test
    void aTableHeadedMinAndMaxStaysATable() {
        assertThat(read("min max\n1 -2e-1\n-3 4.5\n")).isInstanceOf(MatrixGame.class);
    }
}

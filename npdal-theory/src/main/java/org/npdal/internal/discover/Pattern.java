package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Window;

/**
 * All that a proof can know of some steps, whatever symbols they were written in: the linear relations among their
 * vectors, and the problem's constants, each in the units of the step.
 */
final class Pattern {
    private static final double SAME = 1e-10;

    private final Window window;
    private final List<List<double[]>> rows = List.of(new ArrayList<>(), new ArrayList<>());

    /** Takes the window's calls, and some more points. */
    Pattern(Window window, List<Feature> more) {
        this.window = window;
        Calls calls = window.calls();
        note(Side.X, calls.g());
        note(Side.X, calls.h());
        note(Side.Y, calls.fStar());
        for (Calls.Product product : calls.products()) {
            note(product.side(), product.vector(), window.unit(product.side()));
            note(
                    product.side().other(),
                    product.image(),
                    Feature.slopeUnit(window, product.side().other()));
        }
        more.forEach(feature -> note(feature.side(), feature.formula(), feature.unit()));
    }

    private void note(Side side, List<Calls.Sample> samples) {
        for (Calls.Sample sample : samples) {
            note(side, sample.point(), window.unit(side));
            note(side, sample.slope(), Feature.slopeUnit(window, side));
        }
    }

    private void note(Side side, double[] formula, double unit) {
        double[] units = window.calls().symbols(side).units();
        double[] row = new double[units.length];
        Arrays.setAll(row, i -> formula.length == 0 ? 0 : formula[i] * units[i] / unit);
        rows.get(side.index()).add(row);
    }

    /** Returns whether the steps are the same, in length too. */
    boolean repeats(Pattern other) {
        return close(window.step(), other.window.step())
                && close(window.unit(Side.Y), other.window.unit(Side.Y))
                && isLike(other);
    }

    /** Returns whether the steps are the same after a change of units. */
    boolean isLike(Pattern other) {
        double[] mine = Sizes.of(window, window.calls()).all();
        double[] theirs = Sizes.of(other.window, other.window.calls()).all();
        for (int k = 0; k < mine.length; k++) {
            if (!close(mine[k], theirs[k])) {
                return false;
            }
        }
        return counts().equals(other.counts())
                && Arrays.stream(Side.values()).allMatch(side -> spans(side, other) && other.spans(side, this));
    }

    private List<Integer> counts() {
        Calls calls = window.calls();
        return List.of(
                calls.g().size(),
                calls.h().size(),
                calls.fStar().size(),
                rows.get(0).size(),
                rows.get(1).size());
    }

    /** Returns whether any values that the other's vectors can take together, these can too. */
    private boolean spans(Side side, Pattern other) {
        List<double[]> span = new ArrayList<>();
        for (double[] column : columns(side)) {
            if (remove(span, column) > SAME / 100) {
                scale(column, 1 / norm(column), column);
                span.add(column);
            }
        }
        return other.columns(side).stream().allMatch(column -> remove(span, column) <= SAME);
    }

    private List<double[]> columns(Side side) {
        List<double[]> columns = new ArrayList<>();
        for (int i = 0; i < window.calls().symbols(side).size(); i++) {
            int symbol = i;
            columns.add(rows.get(side.index()).stream()
                    .mapToDouble(row -> row[symbol])
                    .toArray());
        }
        return columns;
    }

    /** Takes from a vector its part in an orthonormal span, and returns the share that is left. */
    static double remove(List<double[]> span, double[] vector) {
        double size = norm(vector);
        for (int pass = 0; pass < 2; pass++) {
            span.forEach(direction -> add(vector, vector, -dot(direction, vector), direction));
        }
        return size == 0 ? 0 : norm(vector) / size;
    }

    private static boolean close(double a, double b) {
        return a == b || Math.abs(a - b) <= SAME * Math.min(Math.abs(a), Math.abs(b));
    }
}

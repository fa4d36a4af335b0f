package org.npdal.internal.prove;

import java.util.List;
import java.util.stream.DoubleStream;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.trace.Obligation;
import org.npdal.internal.trace.Window;

/**
 * The calls of a few steps, without their units. Steps of one shape have the same facts.
 *
 * @param pattern which calls there are
 * @param numbers the coefficients of their formulas, and the constants that the method asked for
 */
record Shape(String pattern, double[] numbers) {
    /** Coefficients that differ by less are the same but for rounding. */
    static final double SAME = 1e-12;

    static Shape of(Obligation obligation) {
        return new Writer(obligation.window()).write(obligation.claim().isAtSaddle());
    }

    boolean isSameAs(Shape other) {
        for (int i = 0; i < numbers.length; i++) {
            if (!(Math.abs(numbers[i] - other.numbers[i]) <= SAME * (1 + Math.abs(numbers[i])))) {
                return false;
            }
        }
        return true;
    }

    private static final class Writer {
        private final Window window;
        private final Calls calls;
        private final StringBuilder pattern = new StringBuilder();
        private final DoubleStream.Builder numbers = DoubleStream.builder();

        Writer(Window window) {
            this.window = window;
            calls = window.calls();
        }

        Shape write(boolean atSaddle) {
            pattern.append(calls.kind()).append(atSaddle);
            pattern.append(calls.x().size()).append(',').append(calls.y().size());
            samples(" g", Side.X, calls.g());
            samples(" f", Side.Y, calls.fStar());
            samples(" h", Side.X, calls.h());
            for (Calls.Pair pair : calls.phi()) {
                pattern.append(" p").append(pair.value());
                point(Side.X, pair.x());
                point(Side.Y, pair.y());
                slope(Side.X, pair.gradientX());
                slope(Side.Y, pair.gradientY());
            }
            for (Calls.Product product : calls.products()) {
                pattern.append(product.side());
                point(product.side(), product.vector());
                slope(product.side().other(), product.image());
            }
            Calls.Constants constants = calls.constants();
            double ratio = window.unit(Side.Y);
            constant(constants.modulus());
            constant(constants.dualModulus() * ratio * ratio);
            constant(constants.norm() * ratio);
            constant(constants.lipschitz());
            return new Shape(pattern.toString(), numbers.build().toArray());
        }

        private void samples(String function, Side side, List<Calls.Sample> samples) {
            for (Calls.Sample sample : samples) {
                pattern.append(function).append(sample.value());
                point(side, sample.point());
                slope(side, sample.slope());
            }
        }

        private void point(Side side, double[] formula) {
            vector(side, formula, 1 / window.unit(side));
        }

        private void slope(Side side, double[] formula) {
            pattern.append(formula.length == 0 ? '-' : '+');
            vector(side, formula, window.unit(side) * window.step());
        }

        private void vector(Side side, double[] formula, double factor) {
            double[] units = calls.symbols(side).units();
            for (int i = 0; i < formula.length; i++) {
                numbers.add(formula[i] * units[i] * factor);
            }
        }

        private void constant(double value) {
            pattern.append(Double.isFinite(value) ? 'c' : 'n');
            numbers.add(Double.isFinite(value) ? value * window.step() : 0);
        }
    }
}

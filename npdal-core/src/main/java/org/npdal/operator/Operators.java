package org.npdal.operator;

import java.util.List;
import java.util.function.BiConsumer;
import org.npdal.internal.operands.Operands;
import org.npdal.linalg.Vectors;

/**
 * The matrix-free operators. Each copies its arguments, knows a bound on its norm and is safe to share between threads,
 * as far as what it is built from does and is. An image or a matrix is one vector, row after row.
 */
public final class Operators {
    private Operators() {}

    /** Returns the operator with these products. Each function writes every entry of its second argument. */
    public static Operator of(
            int rows,
            int columns,
            BiConsumer<double[], double[]> multiply,
            BiConsumer<double[], double[]> multiplyTransposed) {
        return new View(rows, columns, multiply, multiplyTransposed, 0.5, Double.POSITIVE_INFINITY);
    }

    /** Returns the identity. */
    public static Operator identity(int size) {
        BiConsumer<double[], double[]> copy = (in, out) -> Vectors.copy(out, in);
        return of(size, size, copy, copy).withNormBound(1);
    }

    /** Returns the diagonal matrix with these entries. */
    public static Operator diagonal(double[] entries) {
        double[] factors = Operands.finiteCopy("the diagonal", entries);
        BiConsumer<double[], double[]> product = (in, out) -> {
            for (int i = 0; i < out.length; i++) {
                out[i] = factors[i] * in[i];
            }
        };
        return of(factors.length, factors.length, product, product).withNormBound(Vectors.normInf(factors));
    }

    /** Returns the parts one above the other. To set them side by side, transpose the stack of their transposes. */
    public static Operator stack(Operator... parts) {
        if (parts.length == 0) {
            throw new IllegalArgumentException("a stack needs at least one part");
        }
        return new Stack(List.of(parts));
    }

    /** Returns the operator that picks the entries marked true, in order: it has a row for each. */
    public static Operator mask(boolean[] keep) {
        return Mask.of(keep);
    }

    /** Returns the parts along a diagonal: each acts on its own block of x, such as one colour of an image. */
    public static Operator blockDiagonal(Operator... parts) {
        return new BlockDiagonal(List.of(parts));
    }

    /**
     * Returns the forward differences of an image: first all those to the pixel below, then all those to the right. They
     * are 0 across the last row and the last column. {@code Proxes.l21(weight, 2)} of them is the total variation.
     */
    public static Operator gradient(int height, int width) {
        requireSides(height, width);
        return new ImageGradient(height, width);
    }

    /** Returns the convolution of a signal: entry i is Σ kernel[a]·x[i + c − a], with the centre c = kernel.length/2. */
    public static Operator convolution(double[] kernel, int length, Boundary boundary) {
        return convolution(new double[][] {kernel}, 1, length, boundary);
    }

    /** Returns the convolution of an image, which keeps its size. The centre in each direction is as for a signal. */
    public static Operator convolution(double[][] kernel, int height, int width, Boundary boundary) {
        requireSides(height, width);
        return new Convolution(kernel, height, width, boundary);
    }

    /** Returns the sums of a matrix's rows, followed by those of its columns. */
    public static Operator marginals(int height, int width) {
        requireSides(height, width);
        return new Marginals(height, width);
    }

    private static void requireSides(int height, int width) {
        if (height < 1 || width < 1) {
            throw new IllegalArgumentException("both sides must be at least 1, not " + height + " x " + width);
        }
    }
}

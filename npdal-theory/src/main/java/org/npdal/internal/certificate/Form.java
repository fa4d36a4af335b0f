package org.npdal.internal.certificate;

import java.util.Arrays;

/**
 * The expression Σ x[i][j]·⟨aᵢ,aⱼ⟩ + Σ y[i][j]·⟨bᵢ,bⱼ⟩ + Σ values[k]·vₖ in the {@link Symbols} a, b and v. As a fact or
 * a claim it says that this is at most 0. The methods that add to it change it, and return it.
 *
 * @param x a symmetric matrix
 * @param y a symmetric matrix
 * @param values the coefficients of the values
 */
public record Form(double[][] x, double[][] y, double[] values) {
    /** Returns 0, in so many symbols. */
    public static Form zero(int xs, int ys, int values) {
        return new Form(new double[xs][xs], new double[ys][ys], new double[values]);
    }

    /** Returns the matrix of one side. */
    public double[][] matrix(Side side) {
        return side.pick(x, y);
    }

    /** Adds weight·⟨p,q⟩. */
    public Form addInner(Side side, double weight, double[] p, double[] q) {
        double[][] matrix = matrix(side);
        for (int i = 0; i < matrix.length; i++) {
            if (p[i] != 0) {
                for (int j = 0; j < matrix.length; j++) {
                    double half = weight * p[i] * q[j] / 2;
                    matrix[i][j] += half;
                    matrix[j][i] += half;
                }
            }
        }
        return this;
    }

    /** Adds weight·‖p‖². */
    public Form addSquare(Side side, double weight, double[] p) {
        return addInner(side, weight, p, p);
    }

    /** Adds weight times a value. */
    public Form addValue(double weight, int value) {
        values[value] += weight;
        return this;
    }

    /** Adds weight times another form. */
    public Form add(double weight, Form other) {
        for (Side side : Side.values()) {
            double[][] matrix = matrix(side);
            for (int i = 0; i < matrix.length; i++) {
                addTo(matrix[i], weight, other.matrix(side)[i]);
            }
        }
        addTo(values, weight, other.values);
        return this;
    }

    /** Returns a new form, which is this one times the factor. */
    public Form times(double factor) {
        return zero(x.length, y.length, values.length).add(factor, this);
    }

    /** Returns a new form, which is this one in symbols of unit size. */
    public Form inUnits(Symbols xs, Symbols ys, Symbols ofValues) {
        Form scaled = times(1);
        for (Side side : Side.values()) {
            double[] units = side.pick(xs, ys).units();
            double[][] matrix = scaled.matrix(side);
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] *= units[i] * units[j];
                }
            }
        }
        Arrays.setAll(scaled.values, k -> values[k] * ofValues.units()[k]);
        return scaled;
    }

    /** Returns the expression's value, given each symbol's entries and each value. */
    public double at(double[][] xs, double[][] ys, double[] numbers) {
        double sum = 0;
        for (Side side : Side.values()) {
            double[][] vectors = side.pick(xs, ys);
            double[][] matrix = matrix(side);
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < matrix.length; j++) {
                    for (int k = 0; matrix[i][j] != 0 && k < vectors[i].length; k++) {
                        sum += matrix[i][j] * vectors[i][k] * vectors[j][k];
                    }
                }
            }
        }
        for (int k = 0; k < values.length; k++) {
            sum += values[k] == 0 ? 0 : values[k] * numbers[k];
        }
        return sum;
    }

    /** Returns the size of the largest coefficient: NaN if one is NaN. */
    public double largest() {
        double largest = largest(values);
        for (Side side : Side.values()) {
            for (double[] row : matrix(side)) {
                largest = Math.max(largest, largest(row));
            }
        }
        return largest;
    }

    static double largest(double[] numbers) {
        double largest = 0;
        for (double number : numbers) {
            largest = Math.max(largest, Math.abs(number));
        }
        return largest;
    }

    private static void addTo(double[] sum, double weight, double[] other) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * other[i];
        }
    }
}

package org.npdal.internal.certificate;

import java.util.List;

/**
 * A proof: claim = Σ weight·fact + Σ(‖Kc‖² − ‖K‖²‖c‖²) − Σ‖square‖², in which no term is above 0.
 *
 * @param facts the facts, each with its weight
 * @param bounded the vectors c, each as its coefficients on the list of products
 * @param squares the vectors whose squares are left over, each as a formula
 */
public record Argument(List<Weighted> facts, List<Vector> bounded, List<Vector> squares) {
    /**
     * A fact with its weight.
     *
     * @param fact the fact
     * @param weight at least 0, except for an equation
     */
    public record Weighted(Fact fact, double weight) {}

    /**
     * A vector.
     *
     * @param side its space
     * @param coefficients its formula
     */
    public record Vector(Side side, double[] coefficients) {}
}

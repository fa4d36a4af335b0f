package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.scale;

import org.npdal.internal.certificate.Side;

/**
 * A vector of a traced run. Its dye is a linear combination of random vectors, one for each answer of the problem, so
 * a few vectors are linearly related in the dye just as their formulas are. {@link Window#formula} recovers those.
 */
public final class Dyed {
    final Side side;
    final double[] real;
    final double[] dye;

    /** Whether it is known to lie in dom g, or in dom f*. */
    boolean inDomain;

    Dyed(Side side, double[] real, double[] dye) {
        this.side = side;
        this.real = real;
        this.dye = dye;
    }

    /** Returns its space. */
    public Side side() {
        return side;
    }

    Dyed times(double factor) {
        Dyed product = new Dyed(side, real.clone(), dye.clone());
        scale(product.real, factor, real);
        scale(product.dye, factor, dye);
        return product;
    }

    Dyed plus(double factor, Dyed other) {
        Dyed sum = new Dyed(side, real.clone(), dye.clone());
        add(sum.real, real, factor, other.real);
        add(sum.dye, dye, factor, other.dye);
        return sum;
    }
}

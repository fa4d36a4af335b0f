package org.npdal.internal.discover;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Side;
import org.npdal.internal.prove.ProofText;
import org.npdal.internal.trace.Window;

/**
 * The sizes of a step, without units. What the kind of problem does not have is 0.
 *
 * @param product τσ‖K‖²
 * @param curvature τL
 * @param modulus τμ, for the modulus of g
 * @param dualModulus σμ*, for that of f*
 */
record Sizes(double product, double curvature, double modulus, double dualModulus) {
    static Sizes of(Window window, Calls calls) {
        Calls.Constants known = calls.constants();
        double tau = window.step();
        double sigma = tau * Math.pow(window.unit(Side.Y), 2);
        return new Sizes(
                calls.kind().hasMatrix() ? tau * sigma * known.norm() * known.norm() : 0,
                calls.kind().hasSmoothTerm() ? tau * known.lipschitz() : 0,
                tau * known.modulus(),
                sigma * known.dualModulus());
    }

    /** Returns those that are not 0, by their formulas. */
    Map<String, Double> named() {
        String[] names = {"tau*sigma*|K|^2", "tau*L", "tau*mu", "sigma*mu*"};
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < names.length; k++) {
            if (all()[k] > 0) {
                named.put(names[k], all()[k]);
            }
        }
        return named;
    }

    double[] all() {
        return new double[] {product, curvature, modulus, dualModulus};
    }

    String words() {
        return named().entrySet().stream()
                .map(size -> size.getKey() + " = " + ProofText.number(size.getValue(), 6))
                .collect(Collectors.joining(", "));
    }
}

package org.npdal.internal.discover;

import java.util.List;
import org.npdal.internal.certificate.Argument;

/**
 * An energy V as a certificate holds it. The claims are not stored: they are read off the code each time.
 *
 * @param memory how many steps' calls it may depend on
 * @param margin the m in V[n+1] ≤ V[n] − m·progress and V[n+1] ≥ m·distance
 * @param falls the argument for the first
 * @param bounds that for the second
 */
public record Energy(int memory, List<Term> terms, double margin, Argument falls, Argument bounds) {
    /** A square, an inner product or a function's height, with its weight. */
    public record Term(double weight, String name) {}
}

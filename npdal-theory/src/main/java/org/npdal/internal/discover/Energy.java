package org.npdal.internal.discover;

import java.util.List;
import org.npdal.internal.sdp.Sdp;

/**
 * An energy V that the checker has accepted: V ≥ margin·distance, and V falls by margin·progress in each step.
 *
 * @param proofs those of the fall and of the lower bound
 * @param program the program that found it, whose value is 0
 */
public record Energy(List<Term> terms, double margin, List<Checked> proofs, Sdp program) {
    /** A square, an inner product or a function's height, with its weight. */
    public record Term(double weight, String name) {}
}

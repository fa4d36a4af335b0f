package org.npdal.internal.prove;

import org.npdal.internal.trace.Specimen;

/**
 * Where a claim was made, so that it can be traced again.
 *
 * @param specimen the problem
 * @param skipped whether the method's step counter was put far forward
 * @param step the step that the claim is about
 * @param claim its position among all that the theorem stated in the run
 * @param condition −1 for the claim itself, or the position of a hypothesis that is proved in its turn
 */
public record Place(Specimen specimen, boolean skipped, int step, int claim, int condition) {}

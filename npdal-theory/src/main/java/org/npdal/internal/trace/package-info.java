/** Runs a method on vectors that carry a dye, and reads off its calls and its claims as formulas. */
@NullMarked
package org.npdal.internal.trace;

import org.jspecify.annotations.NullMarked;

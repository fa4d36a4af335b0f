/** Chooses the steps to decide, and searches for their proofs or for a counter-example. */
@NullMarked
package org.npdal.internal.prove;

import org.jspecify.annotations.NullMarked;

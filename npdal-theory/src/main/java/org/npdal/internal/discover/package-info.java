/** What the prover can find for a method with fixed steps: an energy, a parameter's widest value, and a worst case. */
@NullMarked
package org.npdal.internal.discover;

import org.jspecify.annotations.NullMarked;

/** Prox operators that decompose a matrix. */
@NullMarked
package org.npdal.spectral;

import org.jspecify.annotations.NullMarked;

/** What reads the coefficients of a convex program: equilibration, the interior-point method and certificates. */
@NullMarked
package org.npdal.internal.program;

import org.jspecify.annotations.NullMarked;

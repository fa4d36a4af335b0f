/** Iterations that know a symmetric matrix by its products alone. */
@NullMarked
package org.npdal.internal.krylov;

import org.jspecify.annotations.NullMarked;

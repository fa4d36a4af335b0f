/** Semidefinite programs, and a dense interior-point method for small ones. */
@NullMarked
package org.npdal.internal.sdp;

import org.jspecify.annotations.NullMarked;

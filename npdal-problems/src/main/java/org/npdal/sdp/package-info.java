/** Semidefinite programs. */
@NullMarked
package org.npdal.sdp;

import org.jspecify.annotations.NullMarked;

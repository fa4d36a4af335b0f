/** Quadratically constrained quadratic programs, LPs and QPs among them, with their generator and accelerators. */
@NullMarked
package org.npdal.qcqp;

import org.jspecify.annotations.NullMarked;

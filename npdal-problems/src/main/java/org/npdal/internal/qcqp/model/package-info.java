/** A program's data, and its split into g, the coupling and f*. */
@NullMarked
package org.npdal.internal.qcqp.model;

import org.jspecify.annotations.NullMarked;

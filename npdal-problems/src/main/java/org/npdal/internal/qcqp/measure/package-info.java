/** When a point solves a program. */
@NullMarked
package org.npdal.internal.qcqp.measure;

import org.jspecify.annotations.NullMarked;

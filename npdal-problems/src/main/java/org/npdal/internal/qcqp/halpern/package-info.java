/** First-order steps that work on the coefficients of an LP or QP directly. */
@NullMarked
package org.npdal.internal.qcqp.halpern;

import org.jspecify.annotations.NullMarked;

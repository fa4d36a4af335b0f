/** The numerical parts of scaling, screening and SQP steps. */
@NullMarked
package org.npdal.internal.qcqp.steps;

import org.jspecify.annotations.NullMarked;

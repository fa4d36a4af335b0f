/** The products of dense programs, in Java and on ND4J. */
@NullMarked
package org.npdal.internal.qcqp.kernel;

import org.jspecify.annotations.NullMarked;

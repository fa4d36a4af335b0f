/** The test that an operator is what it says. */
@NullMarked
package org.npdal.internal.adjoint;

import org.jspecify.annotations.NullMarked;

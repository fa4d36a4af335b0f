/** The checks that operators and matrices share. */
@NullMarked
package org.npdal.internal.operands;

import org.jspecify.annotations.NullMarked;

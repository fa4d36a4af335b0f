/** Working sets and coordinate descent, for a smooth loss with an L1 penalty. */
@NullMarked
package org.npdal.internal.l1;

import org.jspecify.annotations.NullMarked;

/** What the accelerators of programs share, and what a family gives to have interior-point steps. */
@NullMarked
package org.npdal.internal.relay;

import org.jspecify.annotations.NullMarked;

/** Hunts for counter-examples to what a method claims, and for mistakes in a problem of one's own. */
@NullMarked
package org.npdal.contract;

import org.jspecify.annotations.NullMarked;

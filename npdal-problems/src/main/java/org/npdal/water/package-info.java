/** The family {@code water}: water-filling against a jammer. */
@NullMarked
package org.npdal.water;

import org.jspecify.annotations.NullMarked;

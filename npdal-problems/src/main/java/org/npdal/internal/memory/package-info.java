/** The memory that the instances of one process share. */
@NullMarked
package org.npdal.internal.memory;

import org.jspecify.annotations.NullMarked;

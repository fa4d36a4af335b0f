/** The sparse matrix that the problem families share. */
@NullMarked
package org.npdal.matrix;

import org.jspecify.annotations.NullMarked;

/** The products of a dense matrix, and the choice between Java and a native library. */
@NullMarked
package org.npdal.internal.dense;

import org.jspecify.annotations.NullMarked;

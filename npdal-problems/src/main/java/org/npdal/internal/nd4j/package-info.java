/** Memory off the heap, and the products of a large dense matrix. */
@NullMarked
package org.npdal.internal.nd4j;

import org.jspecify.annotations.NullMarked;

/** What a run lends to the kernels under it. */
@NullMarked
package org.npdal.internal.run;

import org.jspecify.annotations.NullMarked;

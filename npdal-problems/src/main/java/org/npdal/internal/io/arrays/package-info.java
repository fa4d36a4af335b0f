/** Named arrays: NumPy, SciPy and MATLAB. No promise to users. */
@NullMarked
package org.npdal.internal.io.arrays;

import org.jspecify.annotations.NullMarked;

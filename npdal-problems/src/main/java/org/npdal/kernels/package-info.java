/** The family {@code kernels}: learning a mixture of kernels for a support vector machine. */
@NullMarked
package org.npdal.kernels;

import org.jspecify.annotations.NullMarked;

/** The family {@code lasso}: least squares with an L1 penalty. */
@NullMarked
package org.npdal.lasso;

import org.jspecify.annotations.NullMarked;

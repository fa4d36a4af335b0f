/** The family {@code robust}: logistic regression against the worst weights on its samples. */
@NullMarked
package org.npdal.robust;

import org.jspecify.annotations.NullMarked;

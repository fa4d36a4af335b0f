/** The family {@code svm}: linear support vector machines. */
@NullMarked
package org.npdal.svm;

import org.jspecify.annotations.NullMarked;

/** Factors sparse symmetric quasi-definite matrices. */
@NullMarked
package org.npdal.internal.ldl;

import org.jspecify.annotations.NullMarked;

/** Decides a method's theorem for all problems, from the method's own code. */
@NullMarked
package org.npdal.proof;

import org.jspecify.annotations.NullMarked;

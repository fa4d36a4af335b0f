/** The family {@code completion}: matrix completion by the nuclear norm. */
@NullMarked
package org.npdal.completion;

import org.jspecify.annotations.NullMarked;

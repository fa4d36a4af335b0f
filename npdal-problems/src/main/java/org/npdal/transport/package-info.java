/** The family {@code transport}: discrete optimal transport. */
@NullMarked
package org.npdal.transport;

import org.jspecify.annotations.NullMarked;

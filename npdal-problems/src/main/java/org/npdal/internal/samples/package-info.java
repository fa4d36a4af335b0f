/** What the families that learn from samples share. */
@NullMarked
package org.npdal.internal.samples;

import org.jspecify.annotations.NullMarked;

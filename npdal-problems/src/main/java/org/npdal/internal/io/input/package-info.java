/** A file's bytes, lines and numbers, with the limits and options of reading it. No promise to users. */
@NullMarked
package org.npdal.internal.io.input;

import org.jspecify.annotations.NullMarked;

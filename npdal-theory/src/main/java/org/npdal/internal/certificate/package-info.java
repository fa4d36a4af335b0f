/** What a proof is, and its checker: plain arithmetic, with no solver. */
@NullMarked
package org.npdal.internal.certificate;

import org.jspecify.annotations.NullMarked;

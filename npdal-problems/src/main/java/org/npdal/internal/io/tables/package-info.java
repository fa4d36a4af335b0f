/** Samples and matrices as text: LIBSVM, CSV and Matrix Market. No promise to users. */
@NullMarked
package org.npdal.internal.io.tables;

import org.jspecify.annotations.NullMarked;

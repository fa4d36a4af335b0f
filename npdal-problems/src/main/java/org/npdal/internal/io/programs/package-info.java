/** LPs, QPs and QCQPs as files state them: MPS, LP, QPLIB and arrays. No promise to users. */
@NullMarked
package org.npdal.internal.io.programs;

import org.jspecify.annotations.NullMarked;

/** Problems that give the answers of a table: the counter-examples of the prover. */
@NullMarked
package org.npdal.internal.table;

import org.jspecify.annotations.NullMarked;

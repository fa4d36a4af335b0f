/** Linear operators: the K of a coupling, known by its products. */
@NullMarked
package org.npdal.operator;

import org.jspecify.annotations.NullMarked;

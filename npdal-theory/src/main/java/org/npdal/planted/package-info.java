/** Small problems that are built around a saddle point, so that their solution is known exactly. */
@NullMarked
package org.npdal.planted;

import org.jspecify.annotations.NullMarked;

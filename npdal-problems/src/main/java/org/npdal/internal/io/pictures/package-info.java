/** PNG and JPEG, through the JDK's ImageIO. */
@NullMarked
package org.npdal.internal.io.pictures;

import org.jspecify.annotations.NullMarked;

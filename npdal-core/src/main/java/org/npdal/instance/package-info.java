/** What every loaded or generated problem offers, whatever its family. */
@NullMarked
package org.npdal.instance;

import org.jspecify.annotations.NullMarked;

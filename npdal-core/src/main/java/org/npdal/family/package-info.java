/** What a family of problems is, and the neutral data that it takes from files and gives to them. */
@NullMarked
package org.npdal.family;

import org.jspecify.annotations.NullMarked;

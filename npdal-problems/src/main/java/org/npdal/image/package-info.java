/** The family {@code image}: denoising, deblurring and inpainting by total variation. */
@NullMarked
package org.npdal.image;

import org.jspecify.annotations.NullMarked;

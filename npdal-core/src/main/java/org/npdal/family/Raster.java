package org.npdal.family;

/**
 * An image, whose values run from 0 to 1 as a file stores them, with no gamma conversion. No array is copied.
 *
 * @param values one plane for grey, or three for red, green and blue; each row after row
 * @param alpha the opacity of each pixel, or no entry if all are opaque
 * @param bits how many a file gives each value: 8 or 16
 */
public record Raster(int height, int width, double[] values, double[] alpha, int bits) {
    /** Refuses arrays that do not fit the size. */
    public Raster {
        long pixels = (long) height * width;
        if (height < 1 || width < 1 || (values.length != pixels && values.length != 3 * pixels)) {
            throw new IllegalArgumentException(
                    values.length + " values are not one or three planes of " + height + " x " + width);
        }
        if ((alpha.length != 0 && alpha.length != pixels) || (bits != 8 && bits != 16)) {
            throw new IllegalArgumentException("an image has 8 or 16 bits, and an alpha for every pixel or for none");
        }
    }

    /** Takes an opaque image of 8 bits. */
    public Raster(int height, int width, double[] values) {
        this(height, width, values, new double[0], 8);
    }

    /** Returns 1 for grey, and 3 for colour. */
    public int channels() {
        return values.length / (height * width);
    }
}

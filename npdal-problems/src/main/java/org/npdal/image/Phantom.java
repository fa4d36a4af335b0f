package org.npdal.image;

import java.util.Arrays;

/** A test image of flat ellipses and one shaded one. */
final class Phantom {
    /** Centre, half-axes, turn in radians, grey, and its slope across; later ones cover earlier ones. */
    private static final double[][] ELLIPSES = {
        {0, 0, 0.78, 0.92, 0, 0.9, 0},
        {0, 0.02, 0.68, 0.82, 0, 0.4, 0},
        {-0.3, -0.05, 0.15, 0.4, -0.3, 0.15, 0},
        {0.3, -0.05, 0.13, 0.32, 0.35, 0.7, 0},
        {0, -0.55, 0.2, 0.13, 0, 0.6, 0},
        {0, 0.55, 0.38, 0.14, 0, 0.55, 0.4},
        {0, -0.1, 0.06, 0.06, 0, 0.95, 0},
        {0, 0.2, 0.04, 0.04, 0, 0.1, 0}
    };

    private static final double BACKGROUND = 0.1;

    private Phantom() {}

    static double[] draw(int n) {
        double[] image = new double[n * n];
        Arrays.fill(image, BACKGROUND);
        for (double[] ellipse : ELLIPSES) {
            double cos = StrictMath.cos(ellipse[4]);
            double sin = StrictMath.sin(ellipse[4]);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    double x = (2 * j + 1.0) / n - 1 - ellipse[0];
                    double y = (2 * i + 1.0) / n - 1 - ellipse[1];
                    double across = (x * cos + y * sin) / ellipse[2];
                    double down = (y * cos - x * sin) / ellipse[3];
                    if (across * across + down * down <= 1) {
                        image[i * n + j] = ellipse[5] + ellipse[6] * across;
                    }
                }
            }
        }
        return image;
    }
}

package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.distance;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.normInf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.certificate.Side;

/**
 * The dye of one space: more entries at the end of each vector, so small that no norm or inner product notices them. A
 * method carries them through its vector arithmetic, and chooses its steps as it would without them.
 */
final class Dye {
    /** By how much the real entries may depart from the formula that the dye gives. */
    static final double LINEARITY = 1e-10;

    private static final double FAINT = 0x1p-300;
    private static final double VISIBLE = 0x1p-200;
    private static final double SAME = 1e-13;

    private final Side side;
    private final int size;
    private final int width;
    private final double length;
    private final Random random;
    private final List<Integer> shuffle;
    private final double[] signs;
    private final NavigableMap<Double, List<Dyed>> known = new TreeMap<>();

    Dye(Side side, Driver driver, int width) {
        this.side = side;
        size = driver.size(side);
        this.width = size == 0 ? 0 : width;
        length = driver.length() * Math.sqrt(size);
        random = new Random(0x9E3779B97F4A7C15L * (side.index() + 7));
        shuffle = new ArrayList<>(IntStream.range(0, this.width).boxed().toList());
        Collections.shuffle(shuffle, random);
        signs = random.doubles(this.width).map(r -> r < 0.5 ? -1 : 1).toArray();
    }

    /** Returns the length of a vector with its dye. */
    int size() {
        return size + width;
    }

    /** Returns a new symbol. Its dye is about as long as given. */
    Dyed fresh(double[] real, double scale) {
        double[] dye = new double[width];
        double spread = scale * Math.sqrt(3.0 / Math.max(width, 1));
        Arrays.setAll(dye, i -> spread * (2 * random.nextDouble() - 1));
        return remember(new Dyed(side, real, dye));
    }

    /** Returns a vector whose dye is a fixed linear map, with no relation of its own, of one in the other space. */
    Dyed image(double[] real, Dyed of, double scale, int step) {
        double[] dye = new double[width];
        Arrays.setAll(dye, i -> scale * signs[i] * of.dye[shuffle.get(i)]);
        return unique(new Dyed(side, real, dye), step);
    }

    double[] real(double[] vector) {
        return Arrays.copyOf(vector, size);
    }

    /** Returns the one object for this vector's formula, or null for a vector that the method made up, as a probe. */
    @Nullable
    Dyed read(double[] vector, int step) {
        double[] real = real(vector);
        double[] dye = Arrays.copyOfRange(vector, size, size + width);
        double strength = normInf(dye);
        if (!(strength < VISIBLE) || (strength == 0 && normInf(real) > 0)) {
            return null;
        }
        for (int i = 0; i < width; i++) {
            dye[i] /= FAINT;
        }
        return unique(new Dyed(side, real, dye), step);
    }

    void write(Dyed vector, double[] out) {
        System.arraycopy(vector.real, 0, out, 0, size);
        for (int i = 0; i < width; i++) {
            out[size + i] = FAINT * vector.dye[i];
        }
    }

    void writeUndyed(double[] real, double[] out) {
        Arrays.fill(out, 0);
        System.arraycopy(real, 0, out, 0, size);
    }

    private Dyed unique(Dyed vector, int step) {
        double strength = norm(vector.dye);
        double reach = SAME * strength;
        for (List<Dyed> near : known.subMap(key(vector) - reach, true, key(vector) + reach, true)
                .values()) {
            for (Dyed other : near) {
                if (distance(other.dye, vector.dye) <= reach) {
                    if (!(distance(other.real, vector.real) <= LINEARITY * (norm(other.real) + length * strength))) {
                        throw Untraceable.notLinear(step);
                    }
                    return other;
                }
            }
        }
        return remember(vector);
    }

    private Dyed remember(Dyed vector) {
        known.computeIfAbsent(key(vector), key -> new ArrayList<>(1)).add(vector);
        return vector;
    }

    private double key(Dyed vector) {
        return width == 0 ? 0 : vector.dye[0] + 0.0;
    }
}

package org.npdal.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.DenseArray;
import org.npdal.family.Family;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Limits;
import org.npdal.linalg.Vectors;
import org.npdal.method.Parameter;

/** The family {@code transport}: random masses in a square, or the arrays a, b and C of a file. */
public record TransportFamily(
        @Parameter(value = "the number of sources", range = "[1,inf)")
        int rows,

        @Parameter(value = "the number of targets", range = "[1,inf)")
        int cols,

        @Parameter("picks the places and the masses") long seed)
        implements Family {
    /** Totals that differ by this share were equal before they were rounded, perhaps to single precision. */
    private static final double ROUNDED = 1e-6;

    /** Refuses a size that the heap cannot hold. */
    public TransportFamily {
        Limits.dimension((long) rows * cols, "routes");
    }

    /** The defaults. */
    public TransportFamily() {
        this(50, 50, 1);
    }

    @Override
    public String summary() {
        return "optimal transport between two sets of masses";
    }

    @Override
    public Instance generate(Environment environment) {
        Random random = new Random(seed);
        Places from = Places.draw(rows, random);
        Places to = Places.draw(cols, random);
        double[] cost = new double[rows * cols];
        Arrays.setAll(cost, k -> from.squaredDistance(k / cols, to, k % cols));
        return new Transport(masses(rows, random), masses(cols, random), cost, List.of(from, to));
    }

    private static double[] masses(int count, Random random) {
        double[] masses = new double[count];
        Arrays.setAll(masses, i -> 0.5 + random.nextDouble());
        Vectors.scale(masses, 1 / Vectors.norm1(masses), masses);
        return masses;
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.ARRAYS);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.ARRAYS && arrays.containsAll(Set.of("a", "b", "C"));
    }

    @Override
    public Instance read(Data data) {
        double[] a = masses("a", data);
        double[] b = masses("b", data);
        Limits.dimension((long) a.length * b.length, "routes");
        DenseArray cost = data.array("C");
        if (!Arrays.equals(cost.shape(), new int[] {a.length, b.length})) {
            throw new IllegalArgumentException("C must have a row for each of the " + a.length
                    + " entries of a and a column for each of the " + b.length + " of b, but has the shape "
                    + Arrays.toString(cost.shape()));
        }
        double supply = Arrays.stream(a).sum();
        double demand = Arrays.stream(b).sum();
        if (!(Math.abs(supply - demand) <= ROUNDED * supply)) {
            throw new IllegalArgumentException("a sums to " + supply + " but b to " + demand
                    + ", so no plan has both as its sums; rescale one, or add a row or column for the difference");
        } else if (Math.abs(supply - demand) > 1e-12 * supply) {
            data.environment().notices().accept("b sums to " + demand + ", and was scaled to the sum of a, " + supply);
        }
        Vectors.scale(b, supply / demand, b);
        return new Transport(a, b, cost.values(), List.of());
    }

    private static double[] masses(String name, Data data) {
        DenseArray array = data.array(name);
        if (!array.isVector()) {
            throw new IllegalArgumentException(
                    name + " must be a vector, but has the shape " + Arrays.toString(array.shape()));
        }
        double[] masses = array.values().clone();
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] < 0) {
                throw new IllegalArgumentException(
                        name + " holds masses, but its entry " + i + " (from 0) is " + masses[i]);
            }
        }
        if (Vectors.normInf(masses) == 0) {
            throw new IllegalArgumentException(name + " is 0 everywhere, so there is nothing to move");
        }
        return masses;
    }
}

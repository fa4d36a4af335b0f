package org.npdal.internal.io.arrays;

import java.io.IOException;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Limits;

/** The arrays that {@code scipy.sparse.save_npz} writes for one matrix. */
public final class SciPySparse {
    private SciPySparse() {}

    public static boolean isIn(Bundle arrays) {
        return arrays.has("format", "shape", "data");
    }

    public static Tensor read(Bundle arrays) throws IOException {
        double layout = arrays.scalar(0, "format");
        boolean byColumns = layout == Npy.letters('c', 's', 'c');
        boolean listed = layout == Npy.letters('c', 'o', 'o');
        if (!byColumns && !listed && layout != Npy.letters('c', 's', 'r')) {
            throw new BadFile("a SciPy matrix must be saved as csr, csc or coo");
        }
        double[] shape = arrays.get("shape").vector(2);
        int rows = Limits.dimension((long) shape[0], "rows");
        int columns = Limits.dimension((long) shape[1], "columns");
        arrays.find("_is_array");
        int count = Limits.entries(arrays.find("data").map(Tensor::size).orElse(0.0), 2 * Limits.BYTES_TO_SORT);
        double[] values = vector(arrays, count, "data");
        double[] major = listed
                ? vector(arrays, count, "row")
                : expand(arrays.get("indptr").vector((byColumns ? columns : rows) + 1), count);
        double[] minor = vector(arrays, count, "indices", "col");
        return new Tensor("data", new int[] {rows, columns}, Tensor.Order.SPARSE, visitor -> {
            int[] index = new int[2];
            for (int k = 0; k < count; k++) {
                index[0] = (int) (byColumns ? minor : major)[k];
                index[1] = (int) (byColumns ? major : minor)[k];
                if (index[0] < 0 || index[0] >= rows || index[1] < 0 || index[1] >= columns) {
                    throw new BadFile("entry " + k + " lies outside the shape " + rows + " x " + columns);
                }
                visitor.visit(index, values[k]);
            }
        });
    }

    /** A matrix of zeros has empty arrays. */
    private static double[] vector(Bundle arrays, int count, String... names) throws IOException {
        return count == 0 && arrays.find(names).isEmpty()
                ? new double[0]
                : arrays.get(names).vector(count);
    }

    private static double[] expand(double[] starts, int count) {
        double[] owner = new double[count];
        int k = 0;
        for (int line = 0; line < starts.length; line++) {
            for (; k < starts[line] && k < count && line > 0; k++) {
                owner[k] = line - 1;
            }
            if (k != starts[line] || (line == starts.length - 1 && k < count)) {
                throw new BadFile("indptr must rise from 0 to " + count + ", but does not at index " + line);
            }
        }
        return owner;
    }
}

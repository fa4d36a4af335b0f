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
        int count = Limits.entries(arrays.get("data").size(), 2 * Limits.BYTES_TO_SORT);
        double[] values = arrays.get("data").vector();
        double[] major = listed
                ? arrays.get("row").vector(count)
                : expand(arrays.get("indptr").vector((byColumns ? columns : rows) + 1), count);
        double[] minor = arrays.get("indices", "col").vector(count);
        return new Tensor("data", new int[] {rows, columns}, Tensor.Order.SPARSE, visitor -> {
            int[] index = new int[2];
            for (int k = 0; k < count; k++) {
                index[0] = (int) (byColumns ? minor : major)[k];
                index[1] = (int) (byColumns ? major : minor)[k];
                visitor.visit(index, values[k]);
            }
        });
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

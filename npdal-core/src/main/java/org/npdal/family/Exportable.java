package org.npdal.family;

import java.util.Map;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Problem;

/** An instance that can be written to a file. It is found as its problem's {@link Problem#data}. */
public interface Exportable {
    /** Returns the neutral data of this instance. The file's name then chooses among the formats that hold them. */
    Export export();

    /**
     * What to write.
     *
     * @param content {@link Samples}, a {@link SparseMatrix}, {@link KnownEntries}, or a map from names to {@link
     *     DenseArray}s
     * @param readOptions what the file must be read with to give the same problem, such as its {@code family} and a
     *     weight; the user is told
     */
    record Export(Object content, Map<String, String> readOptions) {}
}

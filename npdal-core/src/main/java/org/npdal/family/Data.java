package org.npdal.family;

import java.util.Set;
import org.npdal.instance.Environment;
import org.npdal.matrix.SparseMatrix;

/**
 * What a file holds, in no family's terms. It is decoded on each call, as what is asked for: a table may be samples to
 * one family and a matrix to another. A call that the file cannot answer is an {@link IllegalArgumentException} with the
 * cause. Valid only during {@link Family#read}. NPDAL implements this interface; users need not.
 */
public interface Data {
    /** Returns what the file is read as: one of the kinds that the family {@link Family#reads}. */
    Kind kind();

    /** Returns samples with any real targets. Two words as targets become ±1. */
    Samples samples();

    /** Returns samples of two classes, as the targets ±1. A third class is refused. */
    Samples classes();

    /** Returns a matrix of which no entry is missing. */
    SparseMatrix matrix();

    /** Returns a matrix with gaps: an empty cell, a NaN, or a place that a sparse format does not list is unknown. */
    KnownEntries knownEntries();

    /** Returns the names of the file's arrays, which are none for a text. */
    Set<String> arrayNames();

    /** Returns the array of this name, whose entries are finite. The user is told of arrays that nobody asked for. */
    DenseArray array(String name);

    /** Returns content that has a type of its own, such as a program. */
    <T> T as(Class<T> type);

    /** Returns where the instance is to be built. Its notices begin with the file's name. */
    Environment environment();

    /** What a file can hold. Later releases may add kinds. */
    enum Kind {
        /** For {@link #samples} and {@link #classes}. */
        SAMPLES,
        /** For {@link #matrix} and {@link #knownEntries}. */
        MATRIX,
        /** For {@link #array}. */
        ARRAYS,
        /** A {@link Raster}, for {@link #as}. */
        PICTURE,
        /** An LP, QP or QCQP, for {@link #as}. */
        PROGRAM,
        /** The content of an SDPA file, for {@link #as}. */
        SEMIDEFINITE_PROGRAM
    }
}

package org.npdal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.npdal.family.DenseArray;
import org.npdal.family.KnownEntries;
import org.npdal.family.Samples;
import org.npdal.internal.io.arrays.Bundle;
import org.npdal.internal.io.arrays.SciPySparse;
import org.npdal.internal.io.arrays.Tensor;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.io.programs.Model;
import org.npdal.internal.io.programs.ProgramArrays;
import org.npdal.internal.io.tables.Labels;
import org.npdal.matrix.SparseMatrix;

/** The arrays of a NumPy or MATLAB file. Their names tell what they hold. */
final class ArrayData extends FileData {
    private final Bundle arrays;

    private ArrayData(Reading reading, Bundle arrays, String description, List<Kind> kinds) {
        super(reading, description, kinds);
        this.arrays = arrays;
    }

    static ArrayData of(Reading reading, Bundle arrays) {
        List<Kind> kinds = new ArrayList<>();
        if (arrays.names().size() == 1 || SciPySparse.isIn(arrays)) {
            kinds.add(Kind.MATRIX);
        }
        if (ProgramArrays.areIn(arrays)) {
            kinds.add(Kind.PROGRAM);
        }
        if (arrays.has("X", "y") || arrays.has("A", "b")) {
            kinds.add(Kind.SAMPLES);
        }
        kinds.add(Kind.ARRAYS);
        String description = arrays.names().size() == 1 ? "one array" : "a file of " + arrays.describe();
        return new ArrayData(reading, arrays, description, kinds);
    }

    @Override
    public Set<String> arrayNames() {
        return arrays.names();
    }

    @Override
    public BadFile unclaimed() {
        return new BadFile("it holds " + arrays.describe()
                + "; expected A, b, c for a QCQP; f, A, b, Aeq, beq, lb, ub for an LP, and with H for a QP; P, q for a QP;"
                + " X, y for samples; one matrix; or the read option family");
    }

    @Override
    public void finish() {
        arrays.reportUnused(reading);
    }

    @Override
    protected Samples readSamples(boolean twoClasses) throws IOException {
        boolean usual = !arrays.has("A", "b") || arrays.has("X", "y");
        SparseMatrix features = arrays.get(usual ? "X" : "A").matrix();
        Labels labels = new Labels(twoClasses);
        for (double label : arrays.get(usual ? "y" : "b").vector(features.rows())) {
            if (!labels.addKnown(label)) {
                labels.add(Decimals.format(label));
            }
        }
        return new Samples(features, labels.targets(reading));
    }

    @Override
    protected SparseMatrix readMatrix() throws IOException {
        return onlyMatrix().matrix();
    }

    @Override
    protected KnownEntries readKnownEntries() throws IOException {
        return onlyMatrix().knownEntries();
    }

    @Override
    protected DenseArray readArray(String name) throws IOException {
        return arrays.get(name).dense();
    }

    @Override
    protected Model readContent() throws IOException {
        return ProgramArrays.read(arrays, reading);
    }

    private Tensor onlyMatrix() throws IOException {
        if (SciPySparse.isIn(arrays)) {
            return SciPySparse.read(arrays);
        } else if (arrays.names().size() != 1) {
            throw new BadFile("it holds " + arrays.describe() + ", and not one matrix");
        }
        Tensor only = arrays.get(arrays.names().iterator().next());
        if (only.shape.length != 2) {
            throw only.misshapen("a matrix, as it is the only array");
        }
        return only;
    }
}

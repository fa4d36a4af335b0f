package org.npdal.internal.io.input;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOSupplier;
import org.npdal.family.Data;
import org.npdal.family.DenseArray;
import org.npdal.family.KnownEntries;
import org.npdal.family.Samples;
import org.npdal.instance.Environment;
import org.npdal.matrix.SparseMatrix;

/** A file of some format as neutral data. A format overrides what it can hold, and the rest is refused. */
public abstract class FileData implements Data {
    protected final Reading reading;
    private final String description;
    private final List<Kind> kinds;
    private Kind kind;

    /** Takes words such as "a LIBSVM file", and the kinds that the file can be read as, the likeliest first. */
    protected FileData(Reading reading, String description, List<Kind> kinds) {
        this.reading = reading;
        this.description = description;
        this.kinds = kinds;
        kind = kinds.get(0);
    }

    public final String description() {
        return description;
    }

    public final List<Kind> kinds() {
        return kinds;
    }

    /** Returns whether {@link #guess} needs a pass over the file. */
    public boolean isAmbiguous() {
        return false;
    }

    /** Returns what the file holds when no family is named. The user's keys may hint at a kind. */
    public Kind guess(Predicate<Kind> hinted) throws IOException {
        return kinds.get(0);
    }

    public final void readAs(Kind chosen) {
        kind = chosen;
    }

    /** Returns the options that have an effect on this file, as its present kind. */
    public List<ReadOption> options() {
        return List.of();
    }

    /** Returns the refusal for a file that no family claims. */
    public BadFile unclaimed() {
        return new BadFile("no family takes " + description + " by default; give the read option family");
    }

    /** Refuses a start of the file that is plainly wrong for its present kind. */
    public void glance() throws IOException {}

    /** Says what the family left unread. */
    public void finish() {}

    @Override
    public final Kind kind() {
        return kind;
    }

    @Override
    public final Samples samples() {
        return decoded(() -> readSamples(false));
    }

    @Override
    public final Samples classes() {
        return decoded(() -> readSamples(true));
    }

    @Override
    public final SparseMatrix matrix() {
        return decoded(this::readMatrix);
    }

    @Override
    public final KnownEntries knownEntries() {
        return decoded(this::readKnownEntries);
    }

    @Override
    public Set<String> arrayNames() {
        return Set.of();
    }

    @Override
    public final DenseArray array(String name) {
        return decoded(() -> readArray(name));
    }

    @Override
    public final <T> T as(Class<T> type) {
        Object content = decoded(this::readContent);
        if (!type.isInstance(content)) {
            throw lacks(type.getSimpleName());
        }
        return type.cast(content);
    }

    @Override
    public final Environment environment() {
        Environment given = reading.environment();
        return new Environment(given.backend(), given.threads(), reading::notice, given.progress());
    }

    protected Samples readSamples(boolean twoClasses) throws IOException {
        throw lacks("samples");
    }

    protected SparseMatrix readMatrix() throws IOException {
        throw lacks("matrix");
    }

    protected KnownEntries readKnownEntries() throws IOException {
        throw lacks("matrix");
    }

    protected DenseArray readArray(String name) throws IOException {
        throw lacks("named arrays");
    }

    /** Returns the content that has a type of its own. */
    protected Object readContent() throws IOException {
        throw lacks("program");
    }

    private BadFile lacks(String what) {
        return new BadFile("it is " + description + ", which holds no " + what);
    }

    private <T> T decoded(IOSupplier<T> decoder) {
        try {
            return decoder.get();
        } catch (IOException e) {
            throw reading.damaged(e);
        }
    }
}

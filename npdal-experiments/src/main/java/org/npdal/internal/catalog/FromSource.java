package org.npdal.internal.catalog;

import java.nio.file.Path;
import java.util.List;
import org.npdal.instance.Backend;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.problem.Problem;

/**
 * An instance of a family in a Java file. Its keys may not tell what it is once the file is edited, so its fingerprint
 * covers the file's text too.
 */
record FromSource(Instance made, String source) implements Instance {
    FromSource(Instance made, Path file) {
        this(made, SourceFile.fingerprint(file));
    }

    @Override
    public Problem problem() {
        return made.problem();
    }

    @Override
    public String describe() {
        return made.describe();
    }

    @Override
    public String fingerprint() {
        return new Fingerprint().add(source).add(made.fingerprint()).hex();
    }

    @Override
    public Backend backend() {
        return made.backend();
    }

    @Override
    public List<String> variableNames() {
        return made.variableNames();
    }

    @Override
    public List<String> rowNames() {
        return made.rowNames();
    }

    @Override
    public void close() {
        made.close();
    }
}

package org.npdal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.npdal.instance.Backend;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.console.ProgressLine;
import picocli.CommandLine.Option;

/** How a problem is read, and where it is built. */
final class ProblemOptions {
    static final String HELP = "A file, a spec such as qcqp:n=500,m=10,seed=1, or MyProblem.java[:KEY=VALUE,...].";

    @Option(
            names = "--read",
            paramLabel = "KEY=VALUE",
            description = "How to read the file. 'npdal list' shows the keys.")
    private Map<String, String> read = new LinkedHashMap<>();

    @Option(names = "--backend", paramLabel = "auto|java|nd4j", description = "What multiplies dense matrices.")
    private Backend backend = Backend.AUTO;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for one pass. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int threads() {
        return threads;
    }

    /** Returns the Java file that is to read the problem's file, if there is one. */
    @Nullable
    Path familySource() {
        return Problems.familySource(read).orElse(null);
    }

    /** Opens the problem, with notices and progress on the line. */
    Instance open(String text, ProgressLine line) {
        return Problems.open(text, read, new Environment(backend, threads, line::notice, line::update));
    }
}

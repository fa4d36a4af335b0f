package org.npdal.cli;

import java.nio.file.Path;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.console.ProgressLine;
import org.npdal.io.Instances;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Write a problem to a file, in the format of its extension.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PROBLEM", description = ProblemOptions.HELP)
    private String problem;

    @Parameters(index = "1", paramLabel = "FILE", description = "Such as problem.npz or problem.mps.")
    private Path file;

    @Mixin
    private ProblemOptions problemOptions;

    @Override
    public void run() {
        new Outputs()
                .input("the problem", Problems.file(problem).orElse(null))
                .input("the family", problemOptions.familySource())
                .output("the file", file);
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr());
                Instance instance = problemOptions.open(problem, line)) {
            Instances.write(instance, file).forEach(loss -> line.notice(file + ": " + loss));
            line.notice("wrote " + file + ": " + instance.describe());
        }
    }
}

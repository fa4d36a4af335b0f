package org.npdal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** Transport against POT's network simplex, both to the optimum: {@code [SPEC or FILE]...}. */
public final class TransportBench {
    private static final PythonPeer PEER = new PythonPeer("pot_emd.py", "python3-pot");
    private static final int REPEATS = 15;

    private TransportBench() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (PEER.skips()) {
            return;
        }
        List<String> problems = arguments.length > 0
                ? List.of(arguments)
                : List.of("transport:rows=200,cols=200", "transport:rows=1000,cols=1000");
        System.out.println(
                "| Problem | Status | Difference in cost | POT, s | auto, s | auto over POT | auto's first run, s |\n"
                        + "|---".repeat(7) + "|");
        Solver auto = Solver.of(new Auto());
        for (String problem : problems) {
            Path file = Files.createTempFile("transport", ".npz");
            try (Instance instance = Instances.open(problem, Map.of(), Environment.quiet())) {
                Instances.write(instance, file);
                Result first = auto.solve(instance.problem());
                double seconds = ImageBench.medianSeconds(auto, instance.problem(), REPEATS);
                String[] peer = PEER.run(file, REPEATS).split(" ", 2);
                double peerSeconds = Double.parseDouble(peer[0]);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %.0e | %.4f | %.4f | %.2f | %.3f |%n",
                        problem,
                        first.status().key(),
                        first.objective() / Double.parseDouble(peer[1]) - 1,
                        peerSeconds,
                        seconds,
                        seconds / peerSeconds,
                        first.seconds());
            } finally {
                Files.delete(file);
            }
        }
    }
}

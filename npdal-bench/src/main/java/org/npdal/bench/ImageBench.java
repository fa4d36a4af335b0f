package org.npdal.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * ROF against scikit-image: {@code STEPS [SPEC or GREY PICTURE]...}. The peer has no measure of its error, so it takes
 * so many steps, and {@code auto} then runs until its duality gap proves an error as small. The weight is 0.1.
 */
public final class ImageBench {
    private static final PythonPeer PEER = new PythonPeer("skimage_rof.py", "python3-skimage");
    private static final int REPEATS = 3;

    private ImageBench() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (PEER.skips()) {
            return;
        }
        int steps = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1500;
        List<String> images = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("image:n=256", "image:n=1024");
        System.out.println("| Image | Error | scikit-image, s | auto, s | Ratio | Ratio, one thread | auto to 1e-8, s"
                + " | Sweeps | ns a pixel and sweep | Bytes allocated a pixel |\n" + "|---".repeat(10) + "|");
        for (String image : images) {
            race(image, steps);
        }
    }

    private static void race(String image, int steps) throws IOException, InterruptedException {
        Path file = Files.createTempFile("image", ".npy");
        try (Instance instance = Instances.open(image, Map.of("weight", "0.1"), Environment.quiet())) {
            Instances.write(instance, file);
            Problem problem = instance.problem();
            Solver auto = Solver.of(new Auto());
            ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            auto.maxIterations(20).solve(problem);
            long before = thread.getCurrentThreadAllocatedBytes();
            Result best = auto.solve(problem);
            long allocated = thread.getCurrentThreadAllocatedBytes() - before;
            String[] peer = PEER.run(file, 0.1, steps).split(" ", 2);
            double peerSeconds = Double.parseDouble(peer[0]);
            double error = Double.parseDouble(peer[1]) / best.objective() - 1;
            Solver equal = auto.tolerance(Math.max(error, Solver.DEFAULT_TOLERANCE));
            double seconds = medianSeconds(equal, problem, REPEATS);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1e | %.2f | %.3f | %.0f | %.0f | %.2f | %.0f | %.1f | %d |%n",
                    image,
                    error,
                    peerSeconds,
                    seconds,
                    peerSeconds / seconds,
                    peerSeconds / medianSeconds(equal.threads(1), problem, REPEATS),
                    best.seconds(),
                    best.passes(),
                    1e9 * best.seconds() / best.passes() / problem.primalSize(),
                    allocated / problem.primalSize());
        } finally {
            Files.delete(file);
        }
    }

    /** Returns the median time to converge, with the stopping tests, or infinity if a run does not. */
    static double medianSeconds(Solver solver, Problem problem, int repeats) {
        double[] seconds = new double[repeats];
        Arrays.setAll(seconds, run -> {
            Result result = solver.solve(problem);
            return result.status() == Status.CONVERGED ? result.seconds() : Double.POSITIVE_INFINITY;
        });
        Arrays.sort(seconds);
        return seconds[repeats / 2];
    }
}

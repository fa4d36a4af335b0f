package org.npdal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.npdal.auto.Auto;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;

/** Times {@code auto} against CVXOPT's {@code solvers.cp} on the paper's QCQPs of 500 variables and more. */
public final class CvxoptBench {
    private static final PythonPeer PEER =
            new PythonPeer("cvxopt_cp.py", "python3-cvxopt, python3-numpy and libopenblas0");
    private static final int PEER_ROUNDS = 3;
    private static final long FIRST_WARM_UP_NANOS = 2_000_000_000L;
    private static final long TIMING_NANOS = 500_000_000L;

    private CvxoptBench() {}

    /** Takes {@code qcqp:} specs with a finite box, in place of the paper's. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (PEER.skips()) {
            return;
        }
        List<String> specs = arguments.length > 0 ? List.of(arguments) : DenseSpecs.paper(500, 1);
        for (String spec : specs) {
            Path file = Files.createTempFile("npdal", ".npz");
            try (Instance instance = DenseSpecs.open(spec)) {
                if (spec.equals(specs.get(0))) {
                    medianSeconds(instance, FIRST_WARM_UP_NANOS);
                }
                compare(spec, instance, file);
            } finally {
                Files.delete(file);
            }
        }
    }

    private static void compare(String spec, Instance instance, Path file) throws IOException, InterruptedException {
        double ours = medianSeconds(instance, TIMING_NANOS);
        Result result = Solver.of(new Auto()).solve(instance.problem());
        Instances.write(instance, file);
        String[] answer = PEER.run(file, PEER_ROUNDS).split(" ", -1);
        double theirs = Double.parseDouble(answer[0]);
        System.out.printf(
                Locale.ROOT,
                "%-26s auto %6.1f ms (%s)  CVXOPT %6.0f ms (%s, BLAS: %s)  %5.1f times  objectives %.0e apart%n",
                spec,
                1e3 * ours,
                result.status().key(),
                1e3 * theirs,
                answer[2],
                answer[3],
                theirs / ours,
                Math.abs(Double.parseDouble(answer[1]) - result.objective()));
        if (answer[3].equals("reference")) {
            System.out.println("  That is unfair to CVXOPT: install an optimised BLAS, such as libopenblas0.");
        }
    }

    private static double medianSeconds(Instance instance, long nanos) {
        DescriptiveStatistics seconds = new DescriptiveStatistics();
        for (long began = System.nanoTime(); seconds.getN() < 5 || System.nanoTime() - began < nanos; ) {
            long start = System.nanoTime();
            Solver.of(new Auto()).solve(instance.problem());
            seconds.addValue((System.nanoTime() - start) / 1e9);
        }
        return seconds.getPercentile(50);
    }
}

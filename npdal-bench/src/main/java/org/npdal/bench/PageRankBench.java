package org.npdal.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.npdal.auto.Auto;
import org.npdal.internal.catalog.Catalog;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Problem;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves a large {@link PageRank} LP beside PDLP, and times an iteration on it beside SciPy's two products. */
@Command(name = "PageRankBench")
public final class PageRankBench implements Callable<Integer> {
    private static final PythonPeer SCIPY = new PythonPeer("scipy_products.py", "python3-scipy");
    private static final int ITERATIONS = 400;

    @Option(names = "--nodes")
    private int nodes = 200_000;

    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--threads", description = "for NPDAL and PDLP; SciPy uses one")
    private int threads = 2;

    @Option(names = "--seconds", description = "the limit for each solve")
    private int seconds = 60;

    private PageRankBench() {}

    /** Runs the benchmark. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new PageRankBench()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PageRank lp = PageRank.of(nodes, seed);
        SparseMatrix rows = lp.program().linearRows();
        print("%s, %d nonzeros, %d threads", lp.program().describe(), rows.nonzeros(), threads);
        race(lp);
        double products = SCIPY.skips() ? Double.NaN : scipyProducts(rows);
        print("SciPy's two products: %.2f ms", 1000 * products);
        for (String method : List.of("npdal-n", "halpern-pdhg", "npdal-n+restarts+scaling", "halpern-pdhg+scaling")) {
            double alone = iteration(method, lp.program().problem(), 1);
            double shared = iteration(method, lp.program().problem(), threads);
            print(
                    "An iteration of %s: %.2f ms, %.2f of SciPy's; on one thread %.2f ms",
                    method, 1000 * shared, shared / products, 1000 * alone);
        }
        return 0;
    }

    /** The first run is cold, and pays for the compiler and for laying out the matrix. */
    private void race(PageRank lp) {
        Duration limit = Duration.ofSeconds(seconds);
        Attempt ours = Attempt.of(Solver.of(new Auto())
                .threads(threads)
                .timeLimit(limit)
                .solve(lp.program().problem()));
        print("auto: %s in %.2f s, %.0f passes", ours.outcome(lp.optimum()), ours.seconds(), ours.passes());
        Result firstOrder = Solver.of(new Auto(false))
                .threads(threads)
                .timeLimit(limit)
                .solve(lp.program().problem());
        print(
                "auto with factor=false: %s in %.2f s, %.2f ms a pass",
                Attempt.of(firstOrder).outcome(lp.optimum()),
                firstOrder.seconds(),
                1000 * firstOrder.methodSeconds() / firstOrder.passes());
        Attempt theirs = OrTools.PDLP.solve(lp.program(), limit, threads);
        print(
                "PDLP: %s in %.2f s. auto took %.3f of that",
                theirs.outcome(lp.optimum()), theirs.seconds(), ours.seconds() / theirs.seconds());
    }

    /** Returns the median seconds of a whole turn of the loop, with no stopping test, in the run's second half. */
    private static double iteration(String method, Problem problem, int threads) {
        long[] marks = new long[ITERATIONS + 1];
        Solver.of(Catalog.method(method))
                .threads(threads)
                .tolerance(0)
                .maxIterations(ITERATIONS)
                .observe(progress -> marks[(int) progress.iterations()] = System.nanoTime())
                .solve(problem);
        double[] laps = new double[ITERATIONS / 2];
        Arrays.setAll(laps, k -> (double) (marks[ITERATIONS - k] - marks[ITERATIONS - k - 1]) / 1e9);
        Arrays.sort(laps);
        return laps[laps.length / 2];
    }

    private static double scipyProducts(SparseMatrix matrix) throws IOException, InterruptedException {
        Path file = Files.createTempFile("pagerank", ".bin");
        try {
            try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                for (int row = 0; row < matrix.rows(); row++) {
                    for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
                        out.writeInt(row);
                        out.writeInt(matrix.column(k));
                        out.writeDouble(matrix.value(k));
                    }
                }
            }
            return Double.parseDouble(SCIPY.run(file));
        } finally {
            Files.delete(file);
        }
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

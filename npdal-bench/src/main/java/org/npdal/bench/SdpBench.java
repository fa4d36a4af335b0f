package org.npdal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.npdal.auto.Auto;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.io.Instances;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * Races {@code auto} against CSDP on SDPLIB, each at its default tolerance of 1e-8. Both times include reading the file,
 * and are the least of three. CSDP's includes the start of its process; ours is in a warm JVM.
 */
public final class SdpBench {
    private static final int REPEATS = 3;
    private static final Pattern VALUE = Pattern.compile("Dual objective value: (\\S+)");

    private SdpBench() {}

    private record Answer(String status, double objective, double seconds) {
        /** Holds a claim to the published value in a row of the table, as far as its note says that is known. */
        String judged(String[] row) {
            String expected = row[1];
            double tolerance = row[row.length - 1].contains("five digits") ? 5e-5 : 1e-6;
            if (status.equals("converged") && !expected.matches("[a-z]+")) {
                double optimum = Double.parseDouble(expected);
                return Math.abs(objective - optimum) <= tolerance * Math.abs(optimum) ? "right" : "WRONG";
            }
            return status.equals(expected)
                    ? "right"
                    : status.matches("converged|infeasible|unbounded") ? "WRONG" : status;
        }
    }

    /** Takes the folder that holds more-expected.tsv and sdplib/. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path data = Path.of(arguments.length > 0 ? arguments[0] : "../shared/data");
        double logRatios = 0;
        int raced = 0;
        int right = 0;
        int all = 0;
        for (String line : Files.readAllLines(data.resolve("more-expected.tsv"))) {
            String[] cells = line.split("\t", -1);
            if (cells[0].endsWith(".dat-s")) {
                Answer ours = auto(data.resolve(cells[0]));
                Answer theirs = csdp(data.resolve(cells[0]));
                double ratio = ours.seconds / theirs.seconds;
                all++;
                right += ours.judged(cells).equals("right") ? 1 : 0;
                if (ours.judged(cells).equals("right") && theirs.judged(cells).equals("right")) {
                    logRatios += Math.log(ratio);
                    raced++;
                }
                System.out.printf(
                        Locale.ROOT,
                        "%-22s auto %-8s %14.8g %7.3f s   CSDP %-8s %14.8g %7.3f s   ratio %5.2f%n",
                        cells[0],
                        ours.judged(cells),
                        ours.objective,
                        ours.seconds,
                        theirs.judged(cells),
                        theirs.objective,
                        theirs.seconds,
                        ratio);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "auto is right on %d of %d. On the %d where both are, it takes %.2f times CSDP's time (geometric mean).%n",
                right,
                all,
                raced,
                Math.exp(logRatios / raced));
    }

    private static Answer auto(Path file) {
        Answer best = new Answer("", Double.NaN, Double.POSITIVE_INFINITY);
        for (int k = 0; k < REPEATS; k++) {
            long start = System.nanoTime();
            try (Instance instance = Instances.open(file.toString(), Map.of(), Environment.quiet())) {
                Result result = Solver.of(new Auto()).solve(instance.problem());
                double objective = result.certificate().isPresent() ? Double.NaN : result.objective();
                best = new Answer(result.status().key(), objective, Math.min(best.seconds, since(start)));
            }
        }
        return best;
    }

    private static Answer csdp(Path file) throws IOException, InterruptedException {
        Answer best = new Answer("absent", Double.NaN, Double.POSITIVE_INFINITY);
        for (int k = 0; k < REPEATS; k++) {
            long start = System.nanoTime();
            Process csdp;
            try {
                csdp = new ProcessBuilder("csdp", file.toString())
                        .redirectErrorStream(true)
                        .start();
            } catch (IOException notInstalled) {
                return new Answer("absent", Double.NaN, Double.NaN);
            }
            Matcher value = VALUE.matcher(new String(csdp.getInputStream().readAllBytes(), UTF_8));
            // CSDP's primal is our dual.
            Status status =
                    switch (csdp.waitFor()) {
                        case 0 -> Status.CONVERGED;
                        case 1 -> Status.UNBOUNDED;
                        case 2 -> Status.INFEASIBLE;
                        default -> Status.STALLED;
                    };
            double objective = value.find() ? Double.parseDouble(value.group(1)) : Double.NaN;
            best = new Answer(status.key(), objective, Math.min(best.seconds, since(start)));
        }
        return best;
    }

    private static double since(long start) {
        return (double) (System.nanoTime() - start) / 1e9;
    }
}

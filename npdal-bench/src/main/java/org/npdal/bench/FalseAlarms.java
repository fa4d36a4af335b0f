package org.npdal.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.npdal.contract.Contract;
import org.npdal.contract.Verdict;
import org.npdal.internal.catalog.Catalog;
import org.npdal.method.Method;
import org.npdal.method.Methods;

/** Runs the contract over many seeds: {@code FalseAlarms [SEEDS [BUDGET [METHOD...]]]}. Exits with 1 on an alarm. */
public final class FalseAlarms {
    /** It does not converge on bilinear problems, so a finding is right. */
    private static final String UNSOUND = "arrow-hurwicz";

    private FalseAlarms() {}

    /** Prints a line for each method, and the first of its findings. */
    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        long budget = arguments.length > 1 ? Long.parseLong(arguments[1]) : Contract.DEFAULT_BUDGET;
        List<Method> methods = arguments.length > 2
                ? Stream.of(arguments).skip(2).map(Catalog::method).toList()
                : Methods.all().stream()
                        .filter(method -> !method.name().equals(UNSOUND))
                        .toList();
        int total = 0;
        for (Method method : methods) {
            double before = cpuSeconds();
            int findings = 0;
            double excess = -1;
            for (int seed = 1; seed <= seeds; seed++) {
                Verdict verdict = Contract.of(method).seed(seed).budget(budget).verify();
                for (Verdict.Claim claim : verdict.claims()) {
                    excess = Math.max(excess, claim.largestExcess());
                }
                if ((!verdict.passed() || verdict.impliesNothing().isPresent()) && findings++ == 0) {
                    System.out.println(verdict.describe());
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-24s %d alarms in %d seeds, largest excess %8.1e, %.2f s of CPU a seed%n",
                    method.name(),
                    findings,
                    seeds,
                    excess,
                    (cpuSeconds() - before) / seeds);
            total += findings;
        }
        System.exit(total == 0 ? 0 : 1);
    }

    private static double cpuSeconds() {
        var system = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
        return (double) system.getProcessCpuTime() / 1e9;
    }
}

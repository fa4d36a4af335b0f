package org.npdal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.npdal.internal.catalog.Catalog;
import org.npdal.linalg.Vectors;
import org.npdal.parts.Gradients;
import org.npdal.planted.Planted;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.solver.Result;
import org.npdal.solver.Solver;
import org.npdal.solver.Status;

/**
 * Solves planted problems in {@link Disguise}, and counts the verdicts that are true and false. A point is judged in
 * the original units, where all numbers are about 1, by a test that shares no code with the stopping measures.
 */
public final class StoppingSweep {
    /** The accelerators that act on any problem, and then those that need a program. */
    static final List<String> ACCELERATED = List.of(
            "npdal-n+anderson",
            "npdal-n+restarts",
            "npdal-n+scaling",
            "npdal-n+sqp",
            "npdal-n+screening",
            "npdal-n+interior");

    private static final List<List<Structure>> STRUCTURES = List.of(
            List.of(),
            List.of(Structure.LINEAR_IN_Y),
            List.of(Structure.SMOOTH_PLUS_BILINEAR),
            List.of(Structure.BILINEAR),
            List.of(Structure.COMPOSITE),
            List.of(Structure.LINEAR_IN_Y, Structure.STRONGLY_CONVEX));

    private StoppingSweep() {}

    /** Takes the number of seeds, and optionally the tolerance, the iteration limit and methods. */
    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        double tolerance = arguments.length > 1 ? Double.parseDouble(arguments[1]) : Solver.DEFAULT_TOLERANCE;
        long limit = arguments.length > 2 ? Long.parseLong(arguments[2]) : 20_000;
        List<String> methods =
                new ArrayList<>(List.of(arguments).subList(Math.min(3, arguments.length), arguments.length));
        if (methods.isEmpty()) {
            methods.add("auto");
            methods.addAll(ACCELERATED);
        }
        for (String method : methods) {
            Solver solver =
                    Solver.of(Catalog.method(method)).tolerance(tolerance).maxIterations(limit);
            for (boolean program : new boolean[] {false, true}) {
                for (Disguise.Kind kind : Disguise.Kind.values()) {
                    if (program || suitsAnyProblem(method)) {
                        report(method, solver, program, kind, seeds, tolerance);
                    }
                }
            }
        }
    }

    static boolean suitsAnyProblem(String method) {
        return ACCELERATED.indexOf(method) < 2;
    }

    private static void report(
            String method, Solver solver, boolean program, Disguise.Kind kind, int seeds, double tolerance) {
        int solved = 0;
        double worst = 0;
        List<Integer> wrong = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            Outcome outcome = run(solver, program, kind, seed);
            if (outcome.isFalse(tolerance)) {
                wrong.add(seed);
            } else if (outcome.converged()) {
                solved++;
            }
            worst = Math.max(worst, outcome.converged() ? outcome.error() : 0);
        }
        System.out.printf(
                Locale.ROOT,
                "%-18s %-8s %-8s %5.1f%% solved, worst error %.0e, %d false %s%n",
                method,
                program ? "programs" : "general",
                kind.name().toLowerCase(Locale.ROOT),
                100.0 * solved / seeds,
                worst,
                wrong.size(),
                wrong);
    }

    /** Solves one problem: a dense or sparse program, or else one that is known by its gradients alone. */
    static Outcome run(Solver solver, boolean program, Disguise.Kind kind, long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L + kind.name().hashCode());
        int n = 1 + random.nextInt(6);
        int m = 1 + random.nextInt(4);
        int form = Math.floorMod(seed, STRUCTURES.size());
        PlantedProgram data = new PlantedProgram(n, m, form / 2, random);
        Problem plain = program
                ? data.plain().problem()
                : Planted.random(n, m, seed, STRUCTURES.get(form).toArray(Structure[]::new))
                        .problem();
        Disguise disguise = Disguise.draw(kind, n, plain.dualSize(), random);
        Result result = solver.solve(program ? data.in(disguise, form % 2 == 1).problem() : disguise.of(plain));
        return new Outcome(result, error(plain, disguise.undo(result.point())));
    }

    /** Returns the largest move of a prox-gradient step of length 1, which is 0 at the solutions alone. */
    private static double error(Problem plain, Point point) {
        Gradients gradients = new Gradients(plain);
        gradients.moveTo(point);
        Point moved = point.copy();
        gradients.step(moved, point, 1, 1);
        return Math.max(
                Vectors.normInf(Vectors.minus(moved.x(), point.x())),
                Vectors.normInf(Vectors.minus(moved.y(), point.y())));
    }

    /** A run, and the error of its point in the original units. */
    record Outcome(Result result, double error) {
        boolean converged() {
            return result.status() == Status.CONVERGED;
        }

        /** Every problem has a solution. Where the objective is within the tolerance, x may be off by its root. */
        boolean isFalse(double tolerance) {
            return result.certificate().isPresent() || (converged() && !(error <= 10 * Math.sqrt(tolerance)));
        }
    }
}

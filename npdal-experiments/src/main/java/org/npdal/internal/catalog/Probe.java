package org.npdal.internal.catalog;

import java.util.Arrays;
import java.util.Random;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;

/** Fingerprints a problem by what its functions return, since code may take its data from anywhere. */
public final class Probe {
    /** The smallest shows the terms of low order, and the largest meets the bounds. */
    private static final double[] SIZES = {1e-3, -1e-3, 1, -1, 1e3, -1e3, 1e15, -1e15};

    private Probe() {}

    /** Returns whether the text names a Java file, whose bytes do not settle what the problem is. */
    public static boolean isNeededFor(String text) {
        return text.matches("(?s).*\\.java(:.*)?");
    }

    /** Returns a hash of the instance's data, its structure, and its values, gradients and proxes at fixed points. */
    public static String of(Instance instance) {
        Problem problem = instance.problem();
        Fingerprint hash = new Fingerprint()
                .add(instance.fingerprint())
                .add(problem.coupling().cost().toString());
        hash.add(Arrays.stream(Structure.values()).filter(problem::has).toList().toString());
        hash.add(problem.g().modulus(), problem.fStar().modulus());
        Random random = new Random(1);
        for (double size : SIZES) {
            Point point =
                    new Point(entries(random, problem.primalSize(), size), entries(random, problem.dualSize(), size));
            attempt(hash, () -> addProx(hash, problem.g(), point.x().clone()));
            attempt(hash, () -> addProx(hash, problem.fStar(), point.y().clone()));
            attempt(hash, () -> addCoupling(hash, problem, problem.intoDomain(point)));
        }
        return hash.hex();
    }

    private static double[] entries(Random random, int length, double size) {
        return random.doubles(length, 0.5, 1.5).map(entry -> entry * size).toArray();
    }

    private static void addProx(Fingerprint hash, Prox function, double[] v) {
        function.apply(1, v);
        hash.add(v).add(function.value(v));
    }

    private static void addCoupling(Fingerprint hash, Problem problem, Point point) {
        Evaluation at = problem.coupling().at(point.x());
        Point gradient = point.copy();
        at.gradientX(point.y(), gradient.x());
        at.gradientY(point.y(), gradient.y());
        hash.add(gradient.x()).add(gradient.y()).add(at.value(point.y()));
        Accuracy accuracy = problem.newMeasure().of(point, at);
        hash.add(accuracy.objective(), accuracy.residual(), accuracy.infeasibility());
    }

    /** A function may refuse a point that no run would visit. That too is what it returns. */
    private static void attempt(Fingerprint hash, Runnable calls) {
        try {
            calls.run();
        } catch (RuntimeException refusal) {
            hash.add(refusal.getClass().getName());
        }
    }
}

package org.npdal.slips;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.npdal.baselines.Pdb;
import org.npdal.method.Method;
import org.npdal.paper.ANpdalN;
import org.npdal.paper.CombiningSteps;
import org.npdal.paper.NpdalN;

/** A mistake that one could make, as an edit to one line of a method's real source, so that no copy can drift. */
enum Slip {
    DROPPED_PRIMAL_COMBINATION(NpdalN.class, "add(x, primal.advance(oldX),", "add(x, oldX,"),
    DROPPED_DUAL_COMBINATION(NpdalN.class, "add(y, yMd,", "add(y, oldY,"),
    STALE_X_IN_THE_DUAL_STEP(NpdalN.class, "at.gradientY(oldY,", "problem.coupling().at(oldX).gradientY(oldY,"),
    GROWTH_BEYOND_PHI(NpdalN.class, "Math.min(theta.phi() * tau,", "Math.min(theta.psi() * tau,"),
    TEST_THREE_TIMES_TOO_LOOSE(NpdalN.class, "<= nu * r + (1 - nu) * c;", "<= 3 * (nu * r + (1 - nu) * c);"),
    INVERTED_DELTA(NpdalN.class, "delta = accepted / tau;", "delta = tau / accepted;"),
    DROPPED_LINEARIZATION_ERROR(NpdalN.class, " + 2 * trial * phiY.between(at, oldY, y)", ""),
    HALVED_LINEARIZATION_ERROR(NpdalN.class, "2 * trial * phiY", "trial * phiY"),
    SWAPPED_WEIGHTS(NpdalN.class, "theta.a(), x)", "1 - theta.a(), x)"),
    DUAL_PROX_WITHOUT_BETA(NpdalN.class, "fStar().apply(beta * trial,", "fStar().apply(trial,"),
    TRIAL_STEP_SQUARED(NpdalN.class, "return trial * tau *", "return trial * trial *"),
    MEMORY_WITHOUT_ETA(NpdalN.class, "c = eta * pastR.mean()", "c = pastR.mean()"),
    MEMORY_TOO_LONG(NpdalN.class, "new RecentMean(M)", "new RecentMean(M + 1)"),

    BETA_GROWS_TOO_FAST(ANpdalN.class, "(psi + gamma * phi * tau)", "psi"),
    BETA_GROWS_TOO_SLOWLY(ANpdalN.class, "1 + gamma * rho * tau", "1 + gamma * rho * tau / 2"),
    NEW_BETA_IN_THE_BUDGET(ANpdalN.class, "kappa * oldBeta", "kappa * beta"),
    KAPPA_WITHOUT_ITS_FACTOR(ANpdalN.class, "(1 - a) * gamma * tau", "gamma * tau"),
    ACCELERATED_INVERTED_DELTA(ANpdalN.class, "delta = accepted / tau;", "delta = tau / accepted;"),
    AVERAGE_WEIGHTED_BY_TAU(ANpdalN.class, "return beta * tau;", "return tau;"),

    DROPPED_MOMENTUM(Pdb.class, "add(y, y, 1, momentum);", ""),
    MOMENTUM_WITHOUT_BETA(Pdb.class, "beta * tau, ascent, -beta * tau, oldAscent", "tau, ascent, -tau, oldAscent"),
    STALE_Y_IN_THE_PRIMAL_STEP(Pdb.class, "oldAt.gradientX(y,", "oldAt.gradientX(old.y(),"),
    HALVED_CURVATURE(Pdb.class, "return 2 * curvature +", "return curvature +"),
    DROPPED_CHANGE_IN_Y(Pdb.class, " + distanceSquared(between, oldAscent)", "");

    private final Class<? extends Method> original;
    private final String right;
    private final String wrong;

    Slip(Class<? extends Method> original, String right, String wrong) {
        this.original = original;
        this.right = right;
        this.wrong = wrong;
    }

    /** Compiles every slip in one call, which is many times faster than one call each. */
    static Map<Slip, Method> compileAll(Path folder) throws IOException, ReflectiveOperationException {
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString(), "-cp"));
        arguments.add(System.getProperty("java.class.path"));
        for (Slip slip : values()) {
            for (Map.Entry<String, String> file : slip.sources().entrySet()) {
                arguments.add(Files.writeString(folder.resolve(file.getKey() + ".java"), file.getValue())
                        .toString());
            }
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Slip.class.getClassLoader());
        Map<Slip, Method> methods = new EnumMap<>(Slip.class);
        for (Slip slip : values()) {
            Class<?> compiled = loader.loadClass(slip.original.getPackageName() + "." + slip);
            methods.put(slip, (Method) compiled.getConstructor().newInstance());
        }
        return methods;
    }

    /** Returns the method, and the shared steps if the mistake lies in them, by their new names. */
    private Map<String, String> sources() throws IOException {
        String method = source(original).replaceAll("\\b" + original.getSimpleName() + "\\b", name());
        if (method.contains(right)) {
            return Map.of(name(), edited(method));
        }
        String copy = name() + "_STEPS";
        String steps = edited(source(CombiningSteps.class)).replace("CombiningSteps", copy);
        return Map.of(name(), method.replace("CombiningSteps", copy), copy, steps);
    }

    private String edited(String source) {
        assertThat(source)
                .withFailMessage("%s edits '%s', which %s must hold once", this, right, original.getSimpleName())
                .containsOnlyOnce(right);
        return source.replace(right, wrong);
    }

    private static String source(Class<?> type) throws IOException {
        String module = type.getPackage() == Pdb.class.getPackage() ? "npdal-baselines" : "npdal-core";
        return Files.readString(
                Path.of("..", module, "src/main/java", type.getName().replace('.', '/') + ".java"));
    }
}

package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.npdal.contract.Finding;
import org.npdal.contract.Trial;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.prove.Refutation;
import org.npdal.internal.table.Table;
import org.npdal.method.Method;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.planted.Curve;
import org.npdal.planted.Planted;
import org.npdal.planted.Shape;
import org.npdal.planted.Variable;
import org.npdal.problem.Point;

/**
 * What {@code verify} and {@code prove} save, and {@code solve} replays. Version 1 holds a planted problem, version 2 a
 * table, and version 3 a planted matrix game.
 */
record CounterExampleFile(
        SavedMethod origin, Instance instance, Point start, Point anchor, long maxIterations, double tolerance) {
    private static final String FORMAT = "npdal-counter-example";
    private static final int VERSION = 3;

    /** A replay goes on past the failing step, so that a mended method converges and exits with 0. */
    private static final long LEAST_STEPS = 20_000;

    static ObjectNode content(Path file, String methodText, Finding finding) {
        Trial trial = finding.trial();
        ObjectNode content = head(version(trial.planted()), finding.kind(), finding.message());
        SavedMethod.put(content, file, methodText, trial.method());
        long steps = trial.tolerance() > 0 ? Math.max(trial.steps(), LEAST_STEPS) : trial.steps();
        putRun(content, steps, trial.tolerance(), trial.start(), trial.anchor());
        return put(content, trial.planted());
    }

    static ObjectNode content(Path file, String methodText, Refutation refutation) {
        Instance instance = refutation.instance();
        ObjectNode content = head(version(instance), Finding.Kind.INEQUALITY, refutation.message());
        SavedMethod.put(content, file, methodText, refutation.method());
        putRun(content, refutation.steps(), 0, refutation.start(), refutation.anchor());
        return instance instanceof Planted planted ? put(content, planted) : content.set("table", Json.of(instance));
    }

    private static int version(Instance instance) {
        return instance instanceof Planted planted ? (planted.primal().get(0).share() ? 3 : 1) : 2;
    }

    private static ObjectNode head(int version, Finding.Kind kind, String message) {
        ObjectNode content = Json.object().put("format", FORMAT).put("version", version);
        return content.put("finding", Names.hyphenated(kind.name())).put("message", message);
    }

    private static void putRun(ObjectNode content, long steps, double tolerance, Point start, Point anchor) {
        content.put("max_iterations", steps).put("tolerance", tolerance);
        content.set("start", Json.of(start));
        content.set("anchor", Json.of(anchor));
    }

    private static ObjectNode put(ObjectNode content, Planted planted) {
        ObjectNode problem = content.putObject("problem");
        problem.set("primal", Json.of(planted.primal()));
        problem.set("dual", Json.of(planted.dual()));
        problem.put("ridge", planted.ridge()).set("matrix", Json.of(planted.matrix()));
        put(problem.putArray("convex"), planted.convex());
        put(problem.putArray("concave"), planted.concave());
        return content;
    }

    /** Returns whether solve takes this PROBLEM argument for a counter-example. */
    static boolean isNamed(String problemText) {
        return problemText.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    /** Reads the counter-example that a PROBLEM argument names, if it names one. */
    static Optional<CounterExampleFile> read(String problemText) {
        if (!isNamed(problemText)) {
            return Optional.empty();
        }
        Path file = Path.of(problemText);
        JsonNode content = Json.read(file, VERSION);
        if (!content.path("format").asText().equals(FORMAT)) {
            throw new IllegalArgumentException(
                    file + " is not a counter-example saved by 'npdal verify' or 'prove', which is the"
                            + " only problem that is read from JSON");
        }
        return Optional.of(within(file.toString(), () -> read(file, content)));
    }

    /** Returns the method with the saved parameters, if it has them all: a mended copy does, another method may not. */
    Method method(String text, Consumer<String> notices) {
        Catalog.source(text).ifPresent(source -> notices.accept("Replaying with the method in " + source));
        Method method = Catalog.method(text);
        if (Parameters.values(method).keySet().containsAll(origin.parameters().keySet())) {
            return method.with(origin.parameters());
        }
        notices.accept(method.name() + " has other parameters than the saved ones, so it runs with its defaults");
        return method;
    }

    private static CounterExampleFile read(Path file, JsonNode content) {
        return new CounterExampleFile(
                SavedMethod.read(file, content),
                content.has("table")
                        ? Json.bind("table", content.path("table"), Table.class)
                        : planted(content.path("problem")),
                point(content, "start"),
                point(content, "anchor"),
                (long) number(content, "max_iterations"),
                number(content, "tolerance"));
    }

    private static Planted planted(JsonNode problem) {
        return new Planted(
                list(problem, "primal", CounterExampleFile::variable),
                list(problem, "dual", CounterExampleFile::variable),
                number(problem, "ridge"),
                list(problem, "matrix", CounterExampleFile::numbers).toArray(double[][]::new),
                list(problem, "convex", CounterExampleFile::curve),
                list(problem, "concave", CounterExampleFile::curve));
    }

    private static void put(ArrayNode array, List<Curve> curves) {
        for (Curve curve : curves) {
            ObjectNode node = array.addObject()
                    .put("shape", Names.hyphenated(curve.shape().name()));
            node.put("weight", curve.weight()).put("row", curve.row()).set("direction", Json.of(curve.direction()));
        }
    }

    private static Curve curve(JsonNode node) {
        List<String> shapes = List.of(Shape.values()).stream()
                .map(shape -> Names.hyphenated(shape.name()))
                .toList();
        String shape = node.path("shape").asText();
        if (!shapes.contains(shape)) {
            throw Names.unknown("shape", shape, shapes);
        }
        return new Curve(
                Shape.valueOf(shape.toUpperCase(Locale.ROOT)),
                number(node, "weight"),
                within("direction", () -> numbers(node.path("direction"))),
                (int) number(node, "row"));
    }

    private static Variable variable(JsonNode node) {
        return new Variable(
                number(node, "lower"),
                number(node, "upper"),
                number(node, "weight"),
                number(node, "solution"),
                number(node, "force"),
                node.path("share").asBoolean());
    }

    private static Point point(JsonNode content, String key) {
        JsonNode node = content.path(key);
        return new Point(
                within(key + ".x", () -> numbers(node.path("x"))), within(key + ".y", () -> numbers(node.path("y"))));
    }

    private static <T> List<T> list(JsonNode object, String key, Function<JsonNode, T> entry) {
        List<T> entries = new ArrayList<>();
        for (JsonNode node : within(key, () -> array(object.path(key)))) {
            entries.add(within(key + "[" + entries.size() + "]", () -> entry.apply(node)));
        }
        return entries;
    }

    private static double[] numbers(JsonNode node) {
        return array(node).valueStream().mapToDouble(CounterExampleFile::number).toArray();
    }

    private static JsonNode array(JsonNode node) {
        if (!node.isArray()) {
            throw new IllegalArgumentException("an array is needed");
        }
        return node;
    }

    private static double number(JsonNode object, String key) {
        return within(key, () -> number(object.path(key)));
    }

    private static double number(JsonNode node) {
        if (!node.isNumber() && !node.asText().matches("-?Infinity")) {
            throw new IllegalArgumentException("a number is needed");
        }
        return node.asDouble();
    }

    private static <T> T within(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
    }
}

package org.npdal.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.npdal.internal.catalog.Catalog;
import org.npdal.method.Method;
import org.npdal.method.Methods;

/** Reads the key {@code methods}, and writes out each grid. */
final class MethodReader {
    private static final List<String> KEYS = List.of("method", "label", "set", "stop", "ranked");
    private static final String ALL = "all";
    private static final int LARGEST_GRID = 10_000;

    private MethodReader() {}

    static List<Study.MethodEntry> read(Yaml list, Path folder) {
        List<Study.MethodEntry> methods = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        Map<Yaml, List<Study.MethodEntry>> named = new LinkedHashMap<>();
        for (Yaml item : list.items()) {
            Yaml.Fields fields = item.fieldsOrFirst(KEYS);
            String written = fields.require("method").text();
            if (!written.equals(ALL)) {
                named.put(item, grid(fields, written, folder));
            }
        }
        Set<String> listed = named.values().stream()
                .flatMap(List::stream)
                .map(Study.MethodEntry::label)
                .collect(Collectors.toSet());
        for (Yaml item : list.items()) {
            for (Study.MethodEntry method :
                    Objects.requireNonNullElseGet(named.get(item), () -> others(item, listed))) {
                if (!labels.add(method.label())) {
                    throw item.error("two methods have the label '" + method.label() + "': give one its own label");
                }
                methods.add(method);
                if (methods.size() > LARGEST_GRID) {
                    throw item.error("the study has more than " + LARGEST_GRID + " methods");
                }
            }
        }
        return methods;
    }

    /** Returns every installed method whose name is not the label of another item. */
    private static List<Study.MethodEntry> others(Yaml item, Set<String> listed) {
        Yaml.Fields fields = item.fieldsOrFirst(List.of("method", "stop", "ranked"));
        return Methods.all().stream()
                .map(Method::name)
                .filter(name -> !listed.contains(name))
                .flatMap(name -> grid(fields, name, Path.of("")).stream())
                .toList();
    }

    private static List<Study.MethodEntry> grid(Yaml.Fields fields, String written, Path folder) {
        Yaml name = fields.require("method");
        MethodSource plain = name.blaming(() -> MethodSource.of(
                Catalog.source(written).isPresent() ? folder.resolve(written).toString() : written, Map.of()));
        Method defaults = name.blaming(plain::load);
        Map<Yaml, Yaml> given = fields.get("set").map(Yaml::pairs).orElse(Map.of());
        List<String> varied =
                given.values().stream().filter(Yaml::isList).map(Yaml::name).toList();
        List<Study.MethodEntry> entries = new ArrayList<>();
        for (Map<String, Yaml> point : points(given)) {
            Map<String, String> settings = new LinkedHashMap<>();
            point.forEach((key, value) -> settings.put(key, value.text()));
            check(defaults, settings, point, fields.owner());
            List<String> fixed = settings.keySet().stream()
                    .filter(key -> !varied.contains(key))
                    .toList();
            String group = fields.get("label").map(Yaml::text).orElse(defaults.name() + spelled(fixed, settings));
            entries.add(new Study.MethodEntry(
                    group + spelled(varied, settings),
                    group,
                    new MethodSource(plain.text(), plain.digest(), settings),
                    RuleReader.tolerances(fields),
                    fields.get("ranked").map(Yaml::flag).orElse(true) ? Study.Part.LISTED : Study.Part.UNRANKED));
        }
        return entries;
    }

    private static List<Map<String, Yaml>> points(Map<Yaml, Yaml> given) {
        List<Map<String, Yaml>> points = List.of(Map.of());
        for (Yaml values : given.values()) {
            if ((long) points.size() * values.items().size() > LARGEST_GRID) {
                throw values.error("this grid has more than " + LARGEST_GRID + " points");
            }
            List<Map<String, Yaml>> extended = new ArrayList<>();
            for (Map<String, Yaml> point : points) {
                for (Yaml value : values.items()) {
                    Map<String, Yaml> longer = new LinkedHashMap<>(point);
                    longer.put(values.name(), value);
                    extended.add(longer);
                }
            }
            points = extended;
        }
        return points;
    }

    /** Settings are judged together. The line to blame is that of the one which alone gives the same refusal. */
    private static void check(Method method, Map<String, String> settings, Map<String, Yaml> point, Yaml entry) {
        String refusal = refusal(method, settings);
        if (!refusal.isEmpty()) {
            throw point.values().stream()
                    .filter(value ->
                            refusal(method, Map.of(value.name(), value.text())).equals(refusal))
                    .findFirst()
                    .map(value -> value.error(refusal))
                    .orElseGet(() ->
                            entry.error("with" + spelled(List.copyOf(point.keySet()), settings) + ": " + refusal));
        }
    }

    private static String refusal(Method method, Map<String, String> settings) {
        try {
            method.with(settings);
            return "";
        } catch (IllegalArgumentException refusal) {
            return Objects.toString(refusal.getMessage(), refusal.toString());
        }
    }

    private static String spelled(List<String> keys, Map<String, String> settings) {
        return keys.stream().map(key -> " " + key + "=" + settings.get(key)).collect(Collectors.joining());
    }
}

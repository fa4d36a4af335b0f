package org.npdal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.catalog.SourceFile;
import org.npdal.internal.console.Text;
import org.npdal.internal.study.BuiltInStudies;
import org.npdal.io.Instances;
import org.npdal.io.Option;
import org.npdal.method.Method;
import org.npdal.method.Methods;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.method.Setting;
import org.npdal.problem.Structure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "list",
        description = "Show the methods, problem families and studies, or the keys of one method or family.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ListCommand implements Runnable {
    private static final String INDENT = "  ";

    @Spec
    private CommandSpec spec;

    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A method, a family, or a Java file with either.")
    private @Nullable String name;

    @CommandLine.Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run() {
        String text;
        if (name == null) {
            text = json ? everythingAsJson().toPrettyString() + "\n" : everything();
        } else if (namesFamily(name)) {
            Family family = Problems.generator(name).orElseThrow();
            text = json ? asJson(family).toPrettyString() + "\n" : details(family);
        } else {
            Method method = Catalog.method(name);
            text = json ? asJson(method).toPrettyString() + "\n" : details(method);
        }
        spec.commandLine().getOut().print(text);
    }

    /** A method comes first, and a Java file may hold both. */
    private static boolean namesFamily(String text) {
        boolean method = Catalog.source(text)
                .map(file -> SourceFile.declares(file, Method.class))
                .orElseGet(
                        () -> methods().stream().anyMatch(known -> known.name().equalsIgnoreCase(text)));
        return !method && Problems.generator(text).isPresent();
    }

    private static String details(Family family) {
        String summary = family.summary().isEmpty() ? "" : ": " + family.summary();
        StringBuilder text = new StringBuilder(Text.printable(family.name() + summary) + "\n\n");
        section(text, "Keys of a spec", rows(Instances.keys(family)));
        if (!family.reads().isEmpty()) {
            section(text, "It reads files, with --read family=" + family.name(), rows(Instances.fileKeys(family)));
        }
        return text.toString().stripTrailing() + "\n";
    }

    private static ObjectNode asJson(Family family) {
        ObjectNode json = Json.object().put("name", family.name()).put("summary", family.summary());
        add(json.putArray("parameters"), Instances.keys(family));
        add(json.putArray("read_options"), Instances.fileKeys(family));
        return json;
    }

    private static String everything() {
        StringBuilder text = new StringBuilder();
        section(
                text,
                "Methods ('npdal list NAME' shows the parameters)",
                methods().stream()
                        .map(method -> List.of(method.name(), method.summary()))
                        .toList());
        section(
                text,
                "Accelerators (--method npdal-n+restarts+scaling)",
                Catalog.accelerators().stream()
                        .map(accelerator -> List.of(accelerator.name(), accelerator.summary()))
                        .toList());
        section(
                text,
                "Problem families (NAME:KEY=VALUE,...; 'npdal list NAME' shows the keys)",
                Families.all().stream()
                        .map(family -> List.of(family.name(), family.summary()))
                        .toList());
        section(text, "Reading files (--read KEY=VALUE)", rows(Instances.readOptions()));
        section(
                text,
                "Studies ('npdal study NAME --print' shows the file)",
                BuiltInStudies.all().stream()
                        .map(study -> List.of(study.name(), study.title()))
                        .toList());
        return text.toString().stripTrailing() + "\n";
    }

    private static ObjectNode everythingAsJson() {
        ObjectNode json = Json.object();
        json.putArray("methods")
                .addAll(methods().stream().map(ListCommand::asJson).toList());
        ArrayNode accelerators = json.putArray("accelerators");
        Catalog.accelerators()
                .forEach(part ->
                        accelerators.addObject().put("name", part.name()).put("summary", part.summary()));
        json.putArray("problems")
                .addAll(Families.all().stream().map(ListCommand::asJson).toList());
        add(json.putArray("read_options"), Instances.readOptions());
        ArrayNode studies = json.putArray("studies");
        BuiltInStudies.all()
                .forEach(study -> studies.addObject().put("name", study.name()).put("title", study.title()));
        return json;
    }

    private static String details(Method method) {
        StringBuilder text = new StringBuilder(Text.printable(method.name() + ": " + method.summary()) + "\n");
        String needs = method.needs().stream().sorted().map(Structure::phrase).collect(Collectors.joining(" and "));
        text.append(needs.isEmpty() ? "Fits any problem.\n\n" : "Needs " + needs + ".\n\n");
        List<List<String>> rows = new ArrayList<>();
        for (Setting setting : Parameters.of(method)) {
            rows.add(List.of(setting.key() + "=" + setting.value(), setting.description(), setting.accepted()));
        }
        if (!method.presets().isEmpty()) {
            rows.add(List.of("preset=", "sets several at once", String.join(" | ", presets(method))));
        }
        section(text, rows.isEmpty() ? "It has no parameters." : "Parameters (--set KEY=VALUE)", rows);
        return text.toString().stripTrailing() + "\n";
    }

    private static ObjectNode asJson(Method method) {
        ObjectNode json = Json.object().put("name", method.name()).put("summary", method.summary());
        ArrayNode needs = json.putArray("needs");
        method.needs().stream().sorted().forEach(need -> needs.add(Names.hyphenated(need.name())));
        ArrayNode parameters = json.putArray("parameters");
        for (Setting setting : Parameters.of(method)) {
            ObjectNode parameter = parameters.addObject().put("name", setting.key());
            parameter.set("default", Json.of(setting.value()));
            parameter.put("range", setting.accepted()).put("description", setting.description());
        }
        return json.set("presets", Json.of(presets(method)));
    }

    private static List<Method> methods() {
        return Methods.all().stream().sorted(Comparator.comparing(Method::name)).toList();
    }

    private static List<String> presets(Method method) {
        return method.presets().keySet().stream().sorted().toList();
    }

    private static List<List<String>> rows(List<Option> options) {
        return options.stream()
                .map(option -> List.of(option.key() + "=" + option.defaultValue(), option.description()))
                .toList();
    }

    private static void add(ArrayNode array, List<Option> options) {
        options.forEach(option -> array.addObject()
                .put("name", option.key())
                .put("default", option.defaultValue())
                .put("description", option.description()));
    }

    private static void section(StringBuilder text, String title, List<List<String>> rows) {
        text.append(title).append('\n').append(Text.columns(INDENT, rows)).append('\n');
    }
}

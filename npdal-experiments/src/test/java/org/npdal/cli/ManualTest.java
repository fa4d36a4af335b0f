package org.npdal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Holds the manual to the code. Commands in an {@code sh} block are run. Those in a {@code bash} block take minutes, a
 * cluster or outside data, and are only parsed.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final String COMMAND = "./npdal ";

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void quickCommandsRun(Path page) {
        for (String line : lines(page, "sh")) {
            if (line.startsWith(COMMAND)) {
                Cli run = Cli.run(words(line).stream().map(this::placed).toArray());
                assertThat(run.code())
                        .as("%s%n%s%s", line, run.out(), run.err())
                        .isEqualTo(line.endsWith("# exits with 1") ? 1 : 0);
            } else {
                assertThat(line).as("a command that no test runs").startsWith("mvn verify");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void longCommandsParseAndTheirBenchmarksExist(Path page) {
        for (String line : lines(page, "bash")) {
            if (line.startsWith("./npdal-bench/run ")) {
                String name = line.split(" +", -1)[1];
                assertThat(ROOT.resolve("npdal-bench/src/main/java/org/npdal/bench/" + name + ".java"))
                        .content()
                        .contains("void main");
            } else if (line.contains("npdal ")) {
                CommandLine.ParseResult parsed =
                        Main.commands().parseArgs(words(line).toArray(String[]::new));
                assertThat(parsed.hasSubcommand()).as(line).isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeIsTakenFromFilesThatAreRun(Path page) {
        for (String block : blocks(page, "java")) {
            assertThat(Sources.ALL.stream().anyMatch(source -> source.contains(squeezed(block))))
                    .as("a Java file that holds%n%s", block)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) {
        for (MatchResult link : matches("]\\((?!https?:)([^)#]*)#?([^)]*)\\)", text(page))) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(matches("(?m)^#+ (.*)", text(target)))
                        .map(heading -> heading.group(1)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\d _-]", "")
                                .replace(' ', '-'))
                        .contains(link.group(2));
            }
        }
    }

    /** Reads the examples from the clone, and writes into the test's folder. */
    private String placed(String word) {
        if (word.startsWith("examples/")) {
            return ROOT.resolve(word).toString();
        }
        return word.startsWith("results/") || word.endsWith(".json")
                ? folder.resolve(word).toString()
                : word;
    }

    private static List<String> words(String line) {
        String arguments = line.substring(line.indexOf("npdal ") + "npdal ".length());
        return List.of(arguments.replaceFirst(" +#.*", "").split(" +"));
    }

    private static List<String> lines(Path page, String language) {
        return blocks(page, language).stream().flatMap(String::lines).toList();
    }

    private static List<String> blocks(Path page, String language) {
        return matches("(?s)```" + language + "\n(.*?)```", text(page)).stream()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    private static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Sources {
        static final List<String> ALL = new ArrayList<>();

        static {
            for (String tree : List.of(
                    "examples",
                    "npdal-core/src",
                    "npdal-factor/src",
                    "npdal-theory/src",
                    "npdal-problems/src",
                    "npdal-baselines/src")) {
                try (Stream<Path> files = Files.walk(ROOT.resolve(tree))) {
                    files.filter(file -> file.toString().endsWith(".java"))
                            .forEach(file -> ALL.add(squeezed(text(file))));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}

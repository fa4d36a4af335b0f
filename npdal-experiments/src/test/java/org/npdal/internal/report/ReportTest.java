package org.npdal.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.npdal.internal.store.StudyResults;

class ReportTest {
    private static final String MARKUP = "<b x=\"1\">&amp;</b>";
    private static final String TEX = "[a] $_^{ 5% #~\\end --é β 中";
    private static final String FORMULA = "=1+1;@x";

    @TempDir
    static Path awkward;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeAReportWithAwkwardLabels() {
        Report.write(awkwardStudy(), awkward);
    }

    static StudyResults awkwardStudy() {
        StudyResults plain = Sample.study(
                new Sample("../" + MARKUP, 1, MARKUP, 30)
                        .checked(1, MARKUP + "\nterms")
                        .until(MARKUP)
                        .on(MARKUP),
                new Sample("../" + MARKUP, 1, TEX, 40).outside(MARKUP).on(MARKUP),
                new Sample("../" + MARKUP, 1, FORMULA, 50)
                        .ended("diverged", Double.POSITIVE_INFINITY)
                        .on(MARKUP),
                new Sample(TEX, 1, "bell\u0007\u001b[2J\ud800", 0).without("crashed", MARKUP));
        return new StudyResults(
                MARKUP + TEX,
                List.of(MARKUP),
                plain.methods(),
                plain.problems(),
                plain.runs(),
                List.of(new StudyResults.Published(MARKUP + TEX, TEX, TEX, 1L, 2L, 3e-5)),
                MARKUP,
                plain.errors());
    }

    @Test
    void thePageShowsLabelsAsTextAndLinksOnlyToItsOwnFiles() throws IOException {
        String page = Files.readString(awkward.resolve("report.html"));
        assertThat(page)
                .contains("&lt;b x=&quot;1&quot;&gt;&amp;amp;")
                .doesNotContain("<b x", "<script", " src=", "url(", "\u001b");
        List<String> links = Pattern.compile("href=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(links).contains("runs.csv", "tables/medians.tex", "figures/map.pdf");
        assertThat(links)
                .allMatch(link -> link.startsWith("#")
                        ? page.contains("id=\"" + link.substring(1) + "\"")
                        : Files.isRegularFile(awkward.resolve(link)));
        assertThat(Report.summary(awkwardStudy())).contains(MARKUP).doesNotContain("\u001b", "\u0007");
    }

    @Test
    void everyKindOfFigureIsThereAsSvgAndPdfWithItsLabels() throws Exception {
        for (String kind : List.of(
                "residual-iterations", "residual-passes", "residual-seconds", "tau", "beta", "energy", "slack")) {
            String path = awkward + "/figures/b-x-1-amp-b_" + kind;
            String svgText = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new File(path + ".svg"))
                    .getDocumentElement()
                    .getTextContent();
            assertThat(svgText).contains(MARKUP);
            try (PDDocument pdf = Loader.loadPDF(new File(path + ".pdf"))) {
                String pdfText = new PDFTextStripper().getText(pdf);
                assertThat(pdfText).contains(MARKUP);
                assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(3.5f * 72);
                if (kind.equals("tau")) {
                    assertThat(svgText).contains(TEX + "†");
                    assertThat(pdfText).contains(TEX.replace("中", "<U+4E2D>†"));
                }
            }
        }
    }

    @Test
    void csvHasNumbersAsNumbersAndNoFormulas() throws IOException {
        List<CSVRecord> runs = csv(awkward.resolve("runs.csv"));
        assertThat(runs).map(run -> run.get("method")).startsWith(MARKUP, TEX, "'=1+1;'@x");
        assertThat(runs).map(run -> run.get("iterations")).containsExactly("30", "40", "50", "");
        assertThat(runs.get(0).get("objective")).isEqualTo("-1.5");
        List<CSVRecord> trace = csv(awkward.resolve("traces/b-x-1-amp-b_traces.csv"));
        assertThat(trace).hasSize(31 + 41 + 51);
        assertThat(trace.get(30).toMap()).containsEntry("passes", "60").containsEntry("residual", "1.0E-8");
        assertThat(trace.get(122).get("method")).startsWith("'=");
    }

    @Test
    void latexPrintsLabelsAsTheyAre() {
        assertThat(Latex.escape(TEX))
                .isEqualTo("[a] \\$\\_{\\textasciicircum}\\{ 5\\% \\#{\\textasciitilde}{\\textbackslash}end -{}-\\'{e}"
                        + " $\\beta$ {\\textless}U+4E2D{\\textgreater}");
    }

    @Test
    void theTablesCompileAlsoWhenLongerThanAPage() throws Exception {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "pdflatex"))),
                "pdflatex is not installed");
        List<Sample> samples = new ArrayList<>();
        for (int block = 0; block < 0x2300; block += 32) {
            StringBuilder characters = new StringBuilder();
            IntStream.range(block, block + 32).forEach(characters::appendCodePoint);
            samples.add(new Sample(characters.toString(), 1, "[*]", 1));
        }
        List<Table> tables =
                new ArrayList<>(ResultTables.of(new Runs(awkwardStudy())).filled());
        tables.add(ResultTables.medians(new Runs(Sample.study(samples))));
        Files.writeString(folder.resolve("all.tex"), Latex.document(TEX, tables));
        assertThat(run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "all.tex"))
                .doesNotContain("Float too large", "Overfull \\vbox");
    }

    @Test
    void figuresNeedNeitherADisplayNorJavasFontSystem() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String loaded = run(
                java,
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName());
        assertThat(loaded.lines().filter(line -> line.matches(".*(chart.JFreeChart |FontManager|X11GraphicsEnv).*")))
                .singleElement()
                .asString()
                .contains("JFreeChart");
        for (String file : List.of("report.html", "figures/map.pdf")) {
            assertThat(folder.resolve(file)).hasSameBinaryContentAs(awkward.resolve(file));
        }
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        Report.write(awkwardStudy(), Path.of(""));
    }

    @Test
    void fileNamesAreSafeAndDistinct() {
        List<String> labels =
                List.of("a b", "A/b", "a-b-2", "..", "中", "x".repeat(300), "x".repeat(301), "qcqp:n=5,m=2");
        assertThat(labels.stream().map(ReportFolder.stems(labels)::get))
                .containsExactly(
                        "a-b",
                        "a-b-2",
                        "a-b-2-2",
                        "problem",
                        "problem-2",
                        "x".repeat(60),
                        "x".repeat(60) + "-2",
                        "qcqp-n5-m2");
    }

    @Test
    void writingAgainRemovesOurStaleFilesAndNoneOfTheUsers() throws IOException {
        Report.write(Sample.study(new Sample("old", 1, "a", 5)), folder);
        Files.copy(folder.resolve("figures/old_tau.svg"), folder.resolve("figures/old_copy.svg"));
        Files.writeString(folder.resolve("figures/old_beta.svg"), "edited");
        Report.write(Sample.study(new Sample("new", 1, "a", 5)), folder);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.startsWith("old")))
                    .containsExactlyInAnyOrder("old_copy.svg", "old_beta.svg");
        }
        assertThat(folder.resolve("figures/new_tau.svg")).exists();
    }

    @Test
    void filesOfAnUnfinishedReportAreRemovedToo() {
        new ReportFolder(folder).write("figures/left.svg", "over");
        Report.write(Sample.study(), folder);
        assertThat(folder.resolve("figures/left.svg")).doesNotExist();
        assertThat(folder.resolve("report.html")).content().contains("There are no runs.");
    }

    @Test
    void aVersionOneListIsReadAndCannotReachOutside() throws IOException {
        Path out = Files.createDirectories(folder.resolve("out/figures")).getParent();
        try (InputStream sample = getClass().getResourceAsStream("report-files-v1.txt")) {
            Files.copy(sample, out.resolve(ReportFolder.LIST));
        }
        Files.writeString(out.resolve("figures/game_tau.svg"), "123456789");
        Files.writeString(folder.resolve("outside.svg"), "123456789");
        new ReportFolder(out).finish();
        assertThat(out.resolve("figures/game_tau.svg")).doesNotExist();
        assertThat(folder.resolve("outside.svg")).exists();
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "mine");
        assertThatThrownBy(() -> Report.write(Sample.study(), file))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("taken is not a folder");
    }

    private String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(output.substring(Math.max(0, output.length() - 2000)))
                .isZero();
        return output;
    }

    private static List<CSVRecord> csv(Path file) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                Files.readString(file), CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }
}

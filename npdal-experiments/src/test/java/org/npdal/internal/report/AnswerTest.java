package org.npdal.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.npdal.internal.store.StudyResults;

class AnswerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10             | 30             | a needs the fewest passes, 20. b needs 3 times the passes, on one instance
            10 10 10       | 20 20 20       | (2 to 2 on 3 instances): too few to be sure.
            10 20 30 40 50 | 21 40 59 80 99 | 5 instances): a clear lead.
            10 20 30 40 50 | 20 15 35 35 60 | 5 instances): no clear lead.
            10 20 90       | 21 21 21       | a and b are level, at 40 and 42 passes.
            10 10 10 10 10 0 | 30 30 30 30 30 30 | no clear lead. b alone solves 1 more instance.
            10 10 10       | 5 0 0          | No other method meets the stopping rule on most seeds.
            0              | 0              | No method meets the stopping rule.
            """)
    void theVerdictClaimsNoMoreThanTheRunsShow(String a, String b, String expected) {
        List<Sample> samples = new ArrayList<>();
        Map.of("a", a, "b", b).forEach((method, steps) -> {
            String[] each = steps.split(" ");
            for (int seed = 0; seed < each.length; seed++) {
                Sample run = new Sample("p", seed, method, Math.max(Long.parseLong(each[seed]), 1));
                samples.add(each[seed].equals("0") ? run.ended("stalled", 1) : run);
            }
        });
        assertThat(new Answer(new Runs(Sample.study(samples))).overall().text().replace(".00", ""))
                .contains(expected);
    }

    @Test
    void theBestAllRounderNeverNeedsMoreThanItsRival() {
        // The medians favour a, and the pairs of runs b.
        List<Sample> samples = new ArrayList<>();
        for (String problem : List.of("p", "q")) {
            for (int seed = 0; seed < 3; seed++) {
                samples.add(new Sample(problem, seed, "a", seed == 0 ? 80 : 9));
                samples.add(new Sample(problem, seed, "b", 10));
            }
        }
        assertThat(new Answer(new Runs(Sample.study(samples))).overall().evidence())
                .startsWith("The best all-rounder is b, which solves 2 of them; a needs 1.86 times the passes");
    }

    @Test
    void theMapTellsEachEndingApartAndAnUnrankedMethodIsNeverTheBest() {
        Runs runs = new Runs(lined(
                new StudyResults.Lineup(List.of(), List.of("newton"), 0, true),
                List.of(
                        new Sample("p", 1, "newton", 5),
                        new Sample("p", 1, "a", 10),
                        new Sample("p", 1, "b", 25),
                        new Sample("q", 1, "newton", 0).without("skipped", "no. Methods that fit: a"),
                        new Sample("q", 1, "a", 9).ended("pass_limit", 1),
                        new Sample("q", 1, "b", 300),
                        new Sample("r", 1, "a", 0).without("crashed", "oops"),
                        new Sample("r", 1, "b", 0).without("skipped", "no data"))));
        assertThat(new HeatMap(runs, runs).table("map", "").rows())
                .map(row -> row.stream().map(Table.Cell::text).collect(Collectors.joining(" ")))
                .containsExactlyInAnyOrder("passes of the best 20 600 -", "(newton) 0.5 · ?", "a 1 × !", "b 2.5 1 ?");
    }

    @Test
    void thePageLeadsWithTheAnswerTheMapsAndTheCurves(@TempDir Path folder) throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (int k = 1; k <= 14; k++) {
            samples.add(new Sample("p", 1, "m" + k, 10 + k).withFixedRatio());
            samples.add(new Sample("p", 1, "m" + k + ", tuned", k == 9 ? 2 : 10).withFixedRatio());
        }
        String page = Files.readString(
                Report.write(lined(new StudyResults.Lineup(List.of("m14"), List.of(), 8, true), samples), folder));
        assertThat(page.substring(0, page.indexOf("<table")))
                .containsSubsequence(
                        "m1 needs the fewest passes, 22",
                        "Tuned: m9 needs the fewest passes, 4",
                        "Not tuned",
                        "figures/map.svg",
                        "figures/map-tuned.svg",
                        "p_residual-passes.svg");
        assertThat(folder.resolve("figures/p_residual-passes.svg"))
                .content()
                .contains(">m5<", ">m14<", "8 others")
                .doesNotContain(">m6<");
        assertThat(folder.resolve("figures/p_beta.svg")).doesNotExist();
    }

    private static StudyResults lined(StudyResults.Lineup lineup, List<Sample> samples) {
        StudyResults plain = Sample.study(samples);
        return new StudyResults(
                "",
                List.of(),
                plain.methods(),
                plain.problems(),
                plain.runs(),
                List.of(),
                plain.baseline(),
                plain.errors(),
                List.of(),
                lineup);
    }
}

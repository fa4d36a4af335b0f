package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.auto.Auto;
import org.npdal.contract.Contract;
import org.npdal.contract.Finding;
import org.npdal.contract.ProblemCheck;
import org.npdal.contract.Verdict;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.catalog.SourceFile;
import org.npdal.internal.console.ProgressLine;
import org.npdal.internal.console.Text;
import org.npdal.method.Method;
import org.npdal.method.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "verify", description = "Hunt for a counter-example to what a method claims.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class VerifyCommand implements Callable<Integer> {
    private static final String AUTO_NOTE = "On planted problems auto takes its general branches. Check the branch that"
            + " it takes on a problem of yours with 'npdal solve PROBLEM --check-energy'.";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "METHOD",
            description = "A name from 'npdal list', or MyMethod.java. With MyProblem.java, the problem is checked.")
    private String subject;

    @Mixin
    private MethodOptions methodOptions;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the search. Default: 1.")
    private long seed = 1;

    @Option(names = "--budget", paramLabel = "STEPS", description = "How long to search. Default: ${DEFAULT-VALUE}.")
    private long budget = Contract.DEFAULT_BUDGET;

    @Option(
            names = "--out",
            paramLabel = "FILE.json",
            description = "Where to save a counter-example. Default: a new file in this folder.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        if (out != null && !CounterExampleFile.isNamed(out.toString())) {
            throw new IllegalArgumentException("--out must end in .json, so that solve knows the file: " + out);
        }
        new Outputs().output("--out", out);
        Method method;
        try {
            method = Catalog.method(subject);
        } catch (IllegalArgumentException noMethod) {
            boolean supplied = Problems.source(subject)
                    .filter(file -> SourceFile.declares(file, Supplier.class))
                    .isPresent();
            if (supplied || Problems.generator(subject).isPresent()) {
                return checkProblem();
            }
            throw noMethod;
        }
        Contract contract =
                Contract.of(method).set(methodOptions.settings()).seed(seed).budget(budget);
        Verdict verdict;
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr())) {
            verdict = contract.verify(done -> line.update("searching", done));
        }
        Optional<Path> saved = verdict.finding().flatMap(this::save);
        String text = verdict.describe()
                + (method instanceof Auto ? "\n\n" + AUTO_NOTE : "")
                + saved.map(CounterExampleSaver::advice).orElse("");
        return print(verdict.passed(), json(verdict, saved), text);
    }

    private int checkProblem() {
        if (!methodOptions.settings().isEmpty()) {
            throw new IllegalArgumentException(subject + " holds a problem, which has no parameters to --set");
        }
        try (Instance instance = Problems.open(subject, Map.of(), Environment.quiet())) {
            List<String> failures =
                    ProblemCheck.of(instance.problem()).seed(seed).failures();
            ObjectNode content = Json.object().put("passed", failures.isEmpty()).put("problem", instance.describe());
            content.put("seed", seed).set("failures", Json.of(failures));
            String outcome = failures.isEmpty()
                    ? "No mistake found at random points in the gradients, convexity, concavity, adjoint, declared structure"
                            + " and prox operators."
                    : String.join("\n", failures);
            return print(failures.isEmpty(), content, instance.describe() + "\n" + outcome);
        }
    }

    private int print(boolean passed, JsonNode content, String text) {
        spec.commandLine().getOut().println(json ? content.toPrettyString() : Text.printable(text));
        return passed ? 0 : 1;
    }

    private Optional<Path> save(Finding finding) {
        return CounterExampleSaver.save(
                out,
                finding.trial().method().name(),
                file -> CounterExampleFile.content(file, subject, finding),
                spec.commandLine().getErr());
    }

    private ObjectNode json(Verdict verdict, Optional<Path> saved) {
        ObjectNode content = Json.object().put("passed", verdict.passed());
        content.put("method", verdict.method().name());
        content.set("parameters", Json.of(org.npdal.method.Parameters.values(verdict.method())));
        content.set("outside_theorem", Json.of(verdict.method().outsideTheorem()));
        content.put("seed", seed).put("budget", budget);
        content.set("problems", Json.of(verdict.problems()));
        content.set("not_tried", Json.of(verdict.notTried()));
        content.set("notices", Json.of(verdict.notices()));
        content.set("varied", Json.of(verdict.varied()));
        content.put("runs", verdict.runs()).put("steps", verdict.steps()).put("solved", verdict.solved());
        content.set("unchecked", Json.of(verdict.unchecked()));
        ArrayNode claims = content.putArray("claims");
        for (Verdict.Claim claim : verdict.claims()) {
            ObjectNode node = claims.addObject().put("name", claim.name());
            node.put("checks", claim.checks()).put("equalities", claim.equalities());
            node.set("tightest_slack", Json.number(claim.tightestSlack().orElse(Double.NaN)));
            node.set("largest_excess", Json.number(claim.largestExcess()));
        }
        verdict.finding().ifPresent(finding -> {
            ObjectNode node = content.putObject("finding")
                    .put("kind", Names.hyphenated(finding.kind().name()));
            node.put("message", finding.message())
                    .put("variables", finding.trial().variables());
            finding.check()
                    .ifPresent(check -> node.put("inequality", check.name()).put("step", check.step()));
            node.put("description", finding.describe());
            saved.ifPresent(file -> node.put("file", file.toString()).put("replay", CounterExampleSaver.replay(file)));
        });
        return content;
    }
}

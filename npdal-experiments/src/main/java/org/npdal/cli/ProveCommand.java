package org.npdal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.catalog.Catalog;
import org.npdal.internal.console.Text;
import org.npdal.internal.prove.Coverage;
import org.npdal.internal.prove.Effort;
import org.npdal.internal.prove.Outcome;
import org.npdal.internal.prove.OutcomeText;
import org.npdal.internal.prove.Program;
import org.npdal.internal.prove.ProofLatex;
import org.npdal.internal.prove.ProofText;
import org.npdal.internal.prove.Prover;
import org.npdal.internal.prove.Refutation;
import org.npdal.internal.prove.Search;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.Sdpa;
import org.npdal.method.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "prove", description = "Decide a method's theorem for all problems, from its own code.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ProveCommand implements Callable<Integer> {
    private static final String ACCEPTED = "\n\nThe certificate is accepted: its sums are right, and fit the code.";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "METHOD",
            description = "A name from 'npdal list', or MyMethod.java. With FILE.json, that certificate is checked.")
    private String subject;

    @Mixin
    private MethodOptions methodOptions;

    @Mixin
    private DiscoverOptions searches;

    @Option(
            names = "--out",
            paramLabel = "FILE.json",
            description = "Save the certificate, or the counter-example, which otherwise goes to a new file here.")
    private @Nullable Path out;

    @Option(names = "--latex", paramLabel = "FILE.tex", description = "Write the proof for a paper.")
    private @Nullable Path latex;

    @Option(names = "--sdp", paramLabel = "FILE.dat-s", description = "Write the claim's program, in SDPA's format.")
    private @Nullable Path sdp;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        Usage.require(
                out == null || CounterExampleFile.isNamed(out.toString()),
                "--out must end in .json, so that prove and solve know the file: " + out);
        if (CounterExampleFile.isNamed(subject)) {
            Usage.require(!searches.areGiven(), "a certificate is only checked: to search, name the method");
            return check(Path.of(subject));
        }
        claimFiles(subject);
        Method method = methodOptions.method(subject);
        return searches.areGiven()
                ? report(subject, method, searches.search(method), "")
                : report(subject, Prover.prove(method, methodOptions.settings(), Effort.FULL), Json.object(), "");
    }

    /** The sums are checked as they stand, and then against a new trace, since a file can say anything of the code. */
    private int check(Path file) {
        Usage.require(methodOptions.settings().isEmpty(), "a certificate has its parameters, and takes no --set");
        JsonNode content = Json.read(file, Integer.MAX_VALUE);
        if (DiscoveryFile.holds(content)) {
            Record body = DiscoveryFile.body(file, content);
            SavedMethod saved = SavedMethod.read(file, content);
            Method method = open(saved);
            return report(saved.text(), method, DiscoverOptions.check(method, body), ACCEPTED);
        }
        CertificateFile certificate = CertificateFile.read(file, content);
        Method method = open(certificate.method());
        Outcome outcome = certificate
                .fault()
                .<Outcome>map(fault -> new Outcome.Open(method, fault, Optional.empty()))
                .orElseGet(() -> Prover.check(method, Effort.FULL, certificate.proofs()));
        return report(certificate.method().text(), outcome, Json.object(), outcome.isProved() ? ACCEPTED : "");
    }

    private Method open(SavedMethod saved) {
        claimFiles(saved.text());
        Catalog.source(saved.text()).ifPresent(source -> warn("Checking against the method in " + source));
        return Catalog.method(saved.text()).with(saved.parameters());
    }

    private void claimFiles(String methodText) {
        new Outputs()
                .input("the method", Catalog.source(methodText).orElse(null))
                .input("the certificate", CounterExampleFile.isNamed(subject) ? Path.of(subject) : null)
                .output("--out", out)
                .output("--latex", latex)
                .output("--sdp", sdp);
    }

    private int report(String methodText, Method method, DiscoverOptions.Found found, String remark) {
        String lead = found.text().isEmpty() ? "" : ProofText.wrap(found.text(), 0);
        if (found.declared().isPresent()) {
            return report(methodText, found.declared().get(), found.keys(), "\n\n" + lead.stripTrailing());
        }
        boolean proved = found.certificate().isPresent();
        String verdict = proved ? "proved" : "undecided";
        ObjectNode content = Json.object().put("verdict", verdict).put("method", method.name());
        content.set("parameters", Json.of(org.npdal.method.Parameters.values(method)));
        content.setAll(found.keys());
        found.account().ifPresent(account -> content.put("residual", account.residual()));
        found.account().ifPresent(account -> put(content, account.scope()));
        if (!proved) {
            unwritten("--out", out, "there is no proof");
            unwritten("--latex", latex, "there is no proof");
        }
        if (proved && out != null) {
            Outputs.write(
                    out,
                    DiscoveryFile.text(
                            out, methodText, method, found.certificate().get()),
                    spec.commandLine());
        }
        if (proved && latex != null) {
            Outputs.write(latex, found.account().orElseThrow().latex(), spec.commandLine());
        }
        Optional<Sdp> program = sdp == null ? Optional.empty() : found.program().get();
        if (sdp != null && program.isPresent()) {
            Outputs.write(sdp, Sdpa.text(program.get()), spec.commandLine());
            content.set("sdp_value", Json.number(Search.value(program.get())));
        } else {
            unwritten("--sdp", sdp, "no program was solved");
        }
        String text = method.name() + ": " + verdict + ".\n" + lead
                + found.account().map(account -> "\n" + account.text()).orElse("");
        print(content, text.stripTrailing() + (proved ? remark : ""));
        return proved ? 0 : 1;
    }

    private int report(String methodText, Outcome outcome, ObjectNode more, String remark) {
        Method method = outcome.method();
        ObjectNode content = Json.object().put("verdict", outcome.verdict()).put("method", method.name());
        content.set("parameters", Json.of(org.npdal.method.Parameters.values(method)));
        content.set("outside_theorem", Json.of(method.outsideTheorem()));
        content.setAll(more);
        String text = outcome.describe() + remark;
        if (outcome instanceof Outcome.Holds holds) {
            put(content, holds);
            if (out != null) {
                Outputs.write(out, CertificateFile.text(out, methodText, holds), spec.commandLine());
            }
            if (latex != null) {
                Outputs.write(latex, ProofLatex.of(holds), spec.commandLine());
            }
        } else if (outcome instanceof Outcome.Fails fails) {
            text += save(content, methodText, fails);
        } else if (outcome instanceof Outcome.Open open) {
            content.put("reason", open.reason());
            unwritten("--out", out, "there is neither a proof nor a counter-example");
        }
        if (!outcome.isProved()) {
            unwritten("--latex", latex, "there is no proof");
        }
        export(content, outcome);
        print(content, text);
        return outcome.isProved() ? 0 : 1;
    }

    private void print(ObjectNode content, String text) {
        spec.commandLine()
                .getOut()
                .println(json ? content.put("description", text).toPrettyString() : Text.printable(text));
    }

    private static void put(ObjectNode content, Outcome.Holds holds) {
        Coverage coverage = holds.coverage();
        content.put("residual", coverage.residual())
                .put("proofs", coverage.proofs().size());
        content.put("traced_steps", coverage.claims()).put("covered_steps", coverage.covered());
        content.set("hypotheses", Json.of(coverage.assumedConditions()));
        put(content, OutcomeText.scope(holds));
    }

    private static void put(ObjectNode content, Map<String, String> rows) {
        ObjectNode scope = content.putObject("scope");
        rows.forEach((label, row) -> scope.put(label.replace(' ', '_'), row));
    }

    private String save(ObjectNode content, String methodText, Outcome.Fails fails) {
        Refutation refutation = fails.refutation();
        Optional<Path> saved = CounterExampleSaver.save(
                out,
                fails.method().name(),
                file -> CounterExampleFile.content(file, methodText, refutation),
                spec.commandLine().getErr());
        ObjectNode node = content.putObject("finding").put("message", refutation.message());
        node.put("inequality", refutation.check().name())
                .put("step", refutation.check().step());
        node.put("only_a_hypothesis", fails.onlyACondition());
        saved.ifPresent(file -> node.put("file", file.toString()).put("replay", CounterExampleSaver.replay(file)));
        return saved.map(CounterExampleSaver::advice).orElse("");
    }

    private void export(ObjectNode content, Outcome outcome) {
        if (sdp == null || outcome.statement().isEmpty()) {
            unwritten("--sdp", sdp, "no claim could be read off the code");
            return;
        }
        Outputs.write(sdp, Sdpa.text(new Program(outcome.statement().get()).excess()), spec.commandLine());
        content.set("sdp_value", Json.number(Search.excess(outcome.statement().get())));
    }

    private void unwritten(String option, @Nullable Path file, String reason) {
        if (file != null) {
            warn("warning: " + option + " " + file + " was not written: " + reason);
        }
    }

    private void warn(String text) {
        spec.commandLine().getErr().println(Text.printable(text));
    }
}

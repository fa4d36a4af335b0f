package org.npdal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.npdal.internal.discover.Account;
import org.npdal.internal.discover.Discovery;
import org.npdal.internal.discover.Quantity;
import org.npdal.internal.discover.Widest;
import org.npdal.internal.discover.WorstCase;
import org.npdal.internal.prove.Effort;
import org.npdal.internal.prove.Outcome;
import org.npdal.internal.prove.ProofText;
import org.npdal.internal.prove.Prover;
import org.npdal.internal.sdp.Sdp;
import org.npdal.method.Method;
import picocli.CommandLine.Option;

/** The options of {@code prove} that look for an energy, a widest parameter or a worst case. */
final class DiscoverOptions {
    private static final int STEPS = Effort.FULL.longFixedRun();

    @Option(names = "--discover", description = "Find an energy for a method with fixed steps. It needs no theorem.")
    private boolean discover;

    @Option(
            names = "--widest",
            paramLabel = "KEY",
            description = "Find this parameter's largest value with a proof: of the method's theorem, or with a"
                    + " discovered energy if it has none or --discover is given.")
    private @Nullable String widest;

    @Option(
            names = "--worst-case",
            paramLabel = "N",
            description = "Find the tight bound after N fixed steps, for L = |K| = 1.")
    private @Nullable Integer steps;

    @Option(
            names = "--measure",
            paramLabel = "gap|distance|step|gradient",
            description = "What the worst case bounds; the last three are squared. Default: gap on a composite problem,"
                    + " and else step.")
    private @Nullable Quantity measure;

    @Option(
            names = "--initial",
            paramLabel = "distance|gap",
            description = "What is at most 1 at the worst case's start. Default: distance.")
    private @Nullable Quantity initial;

    @Option(names = "--modulus", paramLabel = "MU", description = "Make h strongly convex in the worst case.")
    private @Nullable Double modulus;

    /**
     * What was found.
     *
     * @param keys what it adds to the JSON
     * @param text what stands under the verdict, before the account
     * @param certificate a body for {@link DiscoveryFile}, if it is proved
     * @param declared the proof of the method's own theorem at the widest value, which is reported as usual
     */
    record Found(
            ObjectNode keys,
            String text,
            Optional<Account> account,
            Optional<Record> certificate,
            Supplier<Optional<Sdp>> program,
            Optional<Outcome> declared) {
        static Found nothing(ObjectNode keys, String reason, Supplier<Optional<Sdp>> program) {
            return new Found(
                    keys.put("reason", reason), reason, Optional.empty(), Optional.empty(), program, Optional.empty());
        }
    }

    /** Returns whether any is given, and refuses those that do not go together. */
    boolean areGiven() {
        Usage.require(
                steps == null || (!discover && widest == null),
                "--worst-case goes with neither --discover nor --widest");
        Usage.require(
                steps != null || (measure == null && initial == null && modulus == null),
                "--measure, --initial and --modulus need --worst-case");
        return discover || widest != null || steps != null;
    }

    Found search(Method method) {
        if (steps != null) {
            WorstCase.Question question = new WorstCase.Question(
                    steps,
                    Optional.ofNullable(measure),
                    Objects.requireNonNullElse(initial, Quantity.DISTANCE),
                    Objects.requireNonNullElse(modulus, 0.0));
            return found(WorstCase.of(method, question), question);
        } else if (widest == null) {
            return found(Discovery.of(method, STEPS), Json.object(), "", "", 0);
        }
        return discover || !Discovery.isNeedless(method)
                ? widestDiscovered(method, widest)
                : widestDeclared(method, widest);
    }

    /** Checks a certificate's body against the code. */
    static Found check(Method method, Record body) {
        if (body instanceof DiscoveryFile.Worst worst) {
            return found(WorstCase.check(method, worst.question(), worst.bound()), worst.question());
        }
        DiscoveryFile.Energies stored = (DiscoveryFile.Energies) body;
        Method widened = stored.key().isEmpty()
                ? method
                : new Widest(method, stored.key(), true)
                        .at(stored.value())
                        .orElseThrow(() -> new IllegalArgumentException(
                                method.name() + " refuses " + stored.key() + " = " + stored.value()));
        return found(
                Discovery.check(widened, STEPS, stored.energies()), Json.object(), "", stored.key(), stored.value());
    }

    private static Found found(WorstCase worst, WorstCase.Question question) {
        ObjectNode keys = Json.object().putNull("bound").put("steps", question.steps());
        if (worst.answer().isEmpty()) {
            return Found.nothing(keys, worst.reason(), worst::program);
        }
        WorstCase.Answer answer = worst.answer().get();
        keys.put("bound", answer.bound().value()).set("attained", Json.number(answer.attained()));
        keys.put("measure", answer.measure().name().toLowerCase(Locale.ROOT));
        Record body = new DiscoveryFile.Worst(
                question.steps(), answer.measure(), question.start(), question.modulus(), answer.bound());
        return new Found(keys, "", Optional.of(answer.account()), Optional.of(body), worst::program, Optional.empty());
    }

    /** A widest value may be one for L = ‖K‖ = 1. A plain verdict is for all problems that the method takes. */
    private static Found found(Discovery discovery, ObjectNode keys, String text, String key, double value) {
        if (!discovery.found()) {
            return Found.nothing(keys, discovery.reason(), discovery::program);
        }
        keys.set("energy", Json.of(discovery.energies().get(0).terms()));
        keys.put("margin", discovery.energies().get(0).margin()).set("step_sizes", Json.of(discovery.sizes()));
        Optional<Account> account = Optional.of(discovery.account());
        if (discovery.isUnscaled() && key.isEmpty()) {
            String reason = "Its steps do not depend on the norm of K or on L, so they are too long for some problems."
                    + " Scale them by Bilinear.norm() or problem.lipschitz(). Where those are at most 1, it has this energy.";
            return new Found(
                    keys.put("reason", reason),
                    reason,
                    account,
                    Optional.empty(),
                    discovery::program,
                    Optional.empty());
        }
        Record body = new DiscoveryFile.Energies(key, value, discovery.energies());
        return new Found(keys, text, account, Optional.of(body), discovery::program, Optional.empty());
    }

    private static Found widestDiscovered(Method method, String key) {
        Widest search = new Widest(method, key, true);
        List<Discovery> glances = new ArrayList<>();
        List<Discovery> verdicts = new ArrayList<>();
        Optional<Widest.Edge> edge = search.search(
                tried -> Discovery.glance(tried, 1).found(),
                tried -> kept(glances, Discovery.glance(tried, Discovery.LONGEST_MEMORY))
                        .found(),
                tried -> kept(verdicts, Discovery.of(tried, STEPS)).found());
        ObjectNode keys = keys(search, edge, "discovered");
        if (edge.isEmpty()) {
            Optional<Discovery> why =
                    verdicts.stream().findFirst().or(() -> glances.stream().findFirst());
            return Found.nothing(
                    keys,
                    none(search) + why.map(Discovery::reason).orElse("The method refuses them."),
                    () -> why.flatMap(Discovery::program));
        }
        Discovery last = verdicts.get(verdicts.size() - 1);
        String sizes = last.sizes().entrySet().stream()
                .map(size -> ", " + size.getKey() + " = " + ProofText.number(size.getValue(), 5))
                .reduce("", String::concat);
        String text = sentence(search, edge.get(), sizes + (last.isUnscaled() ? ", for |K| and L of at most 1" : ""));
        return found(last, keys, text, search.setting().key(), edge.get().value());
    }

    private static Found widestDeclared(Method method, String key) {
        Widest search = new Widest(method, key, false);
        List<Outcome> verdicts = new ArrayList<>();
        Optional<Widest.Edge> edge = search.search(
                Prover::seemsProvable,
                Prover::seemsProvable,
                tried -> kept(verdicts, Prover.prove(tried, Effort.FULL)).isProved());
        ObjectNode keys = keys(search, edge, "declared");
        if (edge.isEmpty()) {
            return Found.nothing(keys, none(search) + "Without --widest, prove says why.", Optional::empty);
        }
        String text = sentence(search, edge.get(), ", for the method's own theorem")
                + " If its steps are fixed, --discover looks for an energy that reaches further.";
        return new Found(
                keys,
                text,
                Optional.empty(),
                Optional.empty(),
                Optional::empty,
                Optional.of(verdicts.get(verdicts.size() - 1)));
    }

    private static ObjectNode keys(Widest search, Optional<Widest.Edge> edge, String energy) {
        ObjectNode keys = Json.object()
                .putNull("widest")
                .put("key", search.setting().key())
                .put("widest_with", energy);
        edge.ifPresent(found -> keys.put("widest", found.value())
                .put("limit", found.limit().name().toLowerCase(Locale.ROOT))
                .set("next_failure", Json.number(found.next())));
        return keys;
    }

    private static String none(Widest search) {
        return "No value of " + search.setting().key() + " that was tried has a proof. ";
    }

    private static String sentence(Widest search, Widest.Edge edge, String more) {
        String limit =
                switch (edge.limit()) {
                    case PROOF -> "No proof was found at " + ProofText.number(edge.next(), 6) + ".";
                    case RANGE -> "The method accepts no more.";
                    case NONE -> "No larger value was tried, and none failed.";
                };
        boolean outside = !search.setting().range().contains(edge.value());
        return "Widest: " + search.setting().key() + " = " + ProofText.number(edge.value(), 6) + more + ". " + limit
                + (outside
                        ? " To run it, widen the parameter's declared range, "
                                + search.setting().range() + "."
                        : "");
    }

    private static <T> T kept(List<T> list, T item) {
        list.add(item);
        return item;
    }
}

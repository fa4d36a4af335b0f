package org.npdal.internal.prove;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.npdal.accelerate.Accelerator;
import org.npdal.contract.Contract;
import org.npdal.contract.Finding;
import org.npdal.contract.Verdict;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.trace.Untraceable;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.monitor.Check;

/** Decides a method's theorem: verify first, then proofs of the traced steps, and else a counter-example. */
public final class Prover {
    private static final List<Survey.Reach> REACHES =
            List.of(new Survey.Reach(3, false), new Survey.Reach(3, true), new Survey.Reach(5, false));

    private static final String ADD_UP = " State inequalities that add up to a bound.";

    private final Method method;
    private final Effort effort;
    private final Supplier<Arguer> arguers;

    private Prover(Method method, Effort effort, Supplier<Arguer> arguers) {
        Parameters.requireInRange(method);
        this.method = method;
        this.effort = effort;
        this.arguers = arguers;
    }

    /** Returns the verdict at the method's parameters alone. */
    public static Outcome prove(Method method, Effort effort) {
        return prove(method, Parameters.values(method), effort);
    }

    /**
     * Returns the verdict with these settings. Verify varies the other parameters, and what it finds there stands in the
     * way of a proof too: a default such as β = 1 can hide a slip.
     */
    public static Outcome prove(Method given, Map<String, ?> settings, Effort effort) {
        return new Prover(given.with(settings), effort, Arguer.Solving::new)
                .decide(Contract.of(given).set(settings));
    }

    /** Returns the verdict with no other arguments than these. No semidefinite program has a part in a proof. */
    public static Outcome check(Method method, Effort effort, List<Proved> proofs) {
        return new Prover(method, effort, () -> new Arguer.Stored(proofs)).decide(held(method));
    }

    /** Returns whether a few traced steps have proofs. That is no verdict, but serves a search that ends in one. */
    public static boolean seemsProvable(Method method) {
        return seemsProvable(method, Effort.QUICK);
    }

    /** Does the same with another effort. */
    public static boolean seemsProvable(Method method, Effort effort) {
        try {
            return !new Prover(method, effort, Arguer.Solving::new)
                    .survey(new Traces(method, effort))
                    .proofs()
                    .isEmpty();
        } catch (Unproved | Untraceable none) {
            return false;
        }
    }

    private static Contract held(Method method) {
        return Contract.of(method).set(Parameters.values(method));
    }

    private Outcome decide(Contract contract) {
        if (method instanceof Accelerator accelerator) {
            return new Outcome.Open(
                    method,
                    "An accelerator's own steps are heuristics, and have no theorem. Prove the method inside it, "
                            + accelerator.inner().name() + ".");
        }
        Traces traces = new Traces(method, effort);
        if (traces.classes().isEmpty()) {
            return new Outcome.Open(method, traces.whyNone());
        }
        // Verify guards against a step that hangs or throws, and its counter-examples are the smaller ones.
        Optional<Verdict> verdict = effort.search() == 0
                ? Optional.empty()
                : Optional.of(contract.budget(effort.search()).verify());
        Optional<Finding> finding = verdict.flatMap(Verdict::finding);
        if (finding.isPresent()) {
            Outcome failure = failed(finding.get());
            if (Parameters.values(finding.get().trial().method()).equals(Parameters.values(method))) {
                return failure;
            }
            Outcome here = decide(held(method));
            return here instanceof Outcome.Fails ? here : failure;
        }
        Optional<String> idle = verdict.isPresent() ? verdict.get().impliesNothing() : contract.impliesNothing();
        if (idle.isPresent()) {
            return new Outcome.Open(method, idle.get() + ADD_UP);
        }
        try {
            Coverage coverage = survey(traces);
            if (coverage.descents().stream()
                    .allMatch(proof -> proof.statement().claim().largest() == 0)) {
                return new Outcome.Open(method, "This theorem claims nothing of any traced step." + ADD_UP);
            }
            return new Outcome.Holds(
                    method, coverage, verdict.map(Verdict::steps).orElse(0L));
        } catch (Unproved unproved) {
            Optional<Statement> statement = Optional.of(unproved.goal.statement());
            if (arguers.get() instanceof Arguer.Stored) {
                return new Outcome.Open(
                        method,
                        "The certificate is rejected: its sums are right, but it has no proof of what the code does at"
                                + " step " + unproved.place.step() + " of a trace. The method, its parameters or the"
                                + " release have changed: prove it again.",
                        statement);
            }
            if (unproved.isUnsettled()) {
                return new Outcome.Open(method, unproved.reason(traces.adapts()), statement);
            }
            return new Refuter(method, traces.adapts(), traces::enforces)
                    .refute(traces.principal())
                    .<Outcome>map(refutation -> new Outcome.Fails(method, refutation, false, statement))
                    .orElseGet(() -> new Outcome.Open(method, unproved.reason(traces.adapts()), statement));
        } catch (Untraceable refusal) {
            return new Outcome.Open(method, String.valueOf(refusal.getMessage()));
        }
    }

    private Outcome failed(Finding finding) {
        Check check = finding.check().orElse(null);
        if (check == null) {
            return new Outcome.Open(
                    method, "The method fails verify. " + finding.message() + " Run verify, and mend that first.");
        }
        Refutation refutation = Refutation.of(finding);
        try {
            Survey survey = new Survey(REACHES.get(0), new Arguer.Solving(), name -> true);
            survey.add(new Traces(refutation.method(), Effort.QUICK).plainRuns(), Effort.QUICK.proofs());
            Optional<Statement> first = survey.proofs().stream().findFirst().map(Proved::statement);
            return new Outcome.Fails(
                    method, refutation, check.kind() == Check.Kind.CONDITION && first.isPresent(), first);
        } catch (Unproved unproved) {
            return new Outcome.Fails(method, refutation, false, Optional.of(unproved.goal.statement()));
        } catch (Untraceable refusal) {
            return new Outcome.Fails(method, refutation, false, Optional.empty());
        }
    }

    /** Where no reach serves, the failure to report is that of the one which got furthest. */
    private Coverage survey(Traces traces) {
        List<Survey.Run> runs = traces.shortRuns();
        RuntimeException furthest = null;
        int most = -1;
        for (Survey.Reach reach : REACHES.subList(0, effort.reaches())) {
            Survey survey = new Survey(reach, arguers.get(), traces::enforces);
            try {
                return complete(survey, traces, runs);
            } catch (Unproved | Untraceable failure) {
                furthest = survey.covered() > most ? failure : furthest;
                most = Math.max(most, survey.covered());
            }
        }
        throw Objects.requireNonNull(furthest);
    }

    private Coverage complete(Survey survey, Traces traces, List<Survey.Run> runs) {
        survey.add(runs, effort.proofs());
        survey.fill(effort.proofs() * effort.proofs());
        survey.add(traces.longRuns(survey.covered() == survey.claims() && !traces.adapts()), 2);
        survey.add(traces.farRuns(), 2);
        survey.requireConditions();
        traces.requireConditions();
        return traces.coverage(survey);
    }
}

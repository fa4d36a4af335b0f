package org.npdal.internal.discover;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Facts;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.prove.Least;
import org.npdal.internal.prove.ProofText;
import org.npdal.internal.prove.Unknowns;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.SdpSolution;
import org.npdal.internal.trace.Specimen;
import org.npdal.internal.trace.Trace;
import org.npdal.internal.trace.Untraceable;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/**
 * The least b for which a measure after some fixed steps is at most b times one at the start, on every problem with
 * L = ‖K‖ = 1.
 *
 * @param answer the bound, if there is one
 * @param reason why there is none, or else empty
 * @param program the program whose value is the bound, if it came to one
 */
public record WorstCase(Optional<Answer> answer, String reason, Optional<Sdp> program) {
    /** Beyond these a program takes minutes. Few facts are needed, but every pair of products is. */
    private static final int MOST_FACTS = 3000;

    private static final int MOST_PRODUCTS = 36;

    private static final int MOST_STEPS = 45;
    /** A proof needs room above the least bound, which the solver knows only so well. */
    private static final double[] ROOM = {1e-8, 1e-6, 2e-5};

    /**
     * What to bound.
     *
     * @param measure what is measured at the end: by default the gap of a composite problem, and else the step
     * @param start what is at most 1 at the start: the distance or the gap
     * @param modulus that of h's strong convexity
     */
    public record Question(int steps, Optional<Quantity> measure, Quantity start, double modulus) {
        /** Refuses what means nothing. */
        public Question {
            if (steps < 1) {
                throw new IllegalArgumentException("a worst case takes at least 1 step, not " + steps);
            } else if (start != Quantity.DISTANCE && start != Quantity.GAP) {
                throw new IllegalArgumentException("the start is bounded by its distance or by its gap");
            } else if (!(modulus >= 0 && modulus < 1)) {
                throw new IllegalArgumentException("the modulus of h must be in [0,1), as L = 1, not " + modulus);
            }
        }

        Quantity measure(Kind kind) {
            return measure.orElse(kind == Kind.COMPOSITE ? Quantity.GAP : Quantity.STEP);
        }
    }

    /**
     * A bound as a certificate holds it. The claim is not stored: it is read off the code each time.
     *
     * @param value the bound, rounded up
     */
    public record Bound(double value, Argument argument) {}

    /**
     * A bound that the checker has accepted.
     *
     * @param attained the value of the dual solution, a problem that obeys every fact; NaN if nothing was solved
     */
    public record Answer(Bound bound, double attained, Quantity measure, Account account) {}

    /** Answers the question for a method's own code. */
    public static WorstCase of(Method method, Question question) {
        return traced(method, question, run -> solve(method, run, question));
    }

    /** Does the same with this bound. It solves no semidefinite program. */
    public static WorstCase check(Method method, Question question, Bound stored) {
        return traced(
                method,
                question,
                run -> new WorstCase(
                        Optional.of(answer(method, run, question, stored, Double.NaN)), "", Optional.empty()));
    }

    private static WorstCase traced(Method method, Question question, Function<Run, WorstCase> then) {
        try {
            Fixedness.requirePlain(method);
            if (question.steps > MOST_STEPS) {
                throw tooLong();
            }
            for (Kind kind : Discovery.KINDS) {
                Optional<Specimen> specimen = specimen(method, kind);
                if (specimen.isEmpty()) {
                    continue;
                }
                Run run = run(method, specimen.get(), question);
                if (kind == Kind.COMPOSITE
                        || !run.ignoresY()
                        || specimen(method, Kind.COMPOSITE).isEmpty()) {
                    Fixedness.acrossProblems(
                            method,
                            specimen.get(),
                            run.pattern(),
                            other -> run(method, other, question).pattern());
                    return then.apply(run);
                }
            }
            throw Discovery.outOfReach(method);
        } catch (Refusal refusal) {
            return new WorstCase(Optional.empty(), String.valueOf(refusal.getMessage()), refusal.program);
        } catch (Untraceable refusal) {
            return new WorstCase(Optional.empty(), String.valueOf(refusal.getMessage()), Optional.empty());
        }
    }

    /** A method for problems without constraints is tried too: it gets them if it calls no prox. */
    private static Optional<Specimen> specimen(Method method, Kind kind) {
        Set<Structure> needs = EnumSet.noneOf(Structure.class);
        needs.addAll(method.needs());
        Specimen specimen = new Specimen(kind, needs.contains(Structure.STRONGLY_CONVEX), kind.hasSmoothTerm(), 0);
        Method judged = needs.remove(Structure.UNCONSTRAINED) ? new Needing(method, needs) : method;
        return Optional.of(specimen).filter(chosen -> Trace.fits(judged, chosen));
    }

    private static Run run(Method method, Specimen specimen, Question question) {
        return new Run(method, specimen, Trace.WIDTH + 5 * question.steps, question);
    }

    private static WorstCase solve(Method method, Run run, Question question) {
        Kind kind = run.calls.kind();
        Quantity measure = question.measure(kind);
        if (question.modulus > 0 && (!kind.hasSmoothTerm() || run.ignored.contains(Convex.H))) {
            throw new Refusal("A modulus was given for h, but the method uses no h.");
        }
        Unknowns.Claim centred =
                claim(run, question, run.narrowed(question.modulus).centred());
        if (Facts.all(centred.fixed()).size() > MOST_FACTS
                || centred.fixed().calls().products().size() > MOST_PRODUCTS) {
            throw tooLong();
        }
        Least search = new Least(centred);
        Sdp program = search.program();
        SdpSolution least = search.solution();
        if (least.status() == SdpSolution.Status.INFEASIBLE) {
            throw new Refusal(
                    "No bound follows from the facts: the measure can be as large as one likes"
                            + (measure == Quantity.GAP && run.endsOutside()
                                    ? ", since the last iterate is no prox output, and may lie outside the domain"
                                    : "")
                            + ". Choose another measure.",
                    Optional.of(program));
        }
        for (double room : least.status() == SdpSolution.Status.OPTIMAL ? ROOM : new double[0]) {
            double value = new BigDecimal(Math.max(least.objective(), 0) * (1 + room) + 1e-2 * room)
                    .round(new MathContext(7, RoundingMode.CEILING))
                    .doubleValue();
            Optional<Argument> argument = search.prove(statement(run, question, value));
            if (argument.isPresent()) {
                Bound bound = new Bound(value, argument.get());
                Answer answer = answer(method, run, question, bound, least.dualObjective());
                return new WorstCase(Optional.of(answer), "", Optional.of(program));
            }
        }
        throw new Refusal(
                "The semidefinite program did not settle on a bound that the checker accepts. There is none if"
                        + " the method pulls its iterates toward the origin, or moves away from a solution that it starts at."
                        + " Otherwise try fewer steps.",
                Optional.of(program));
    }

    private static Statement statement(Run run, Question question, double bound) {
        Statement at = claim(run, question, run.narrowed(question.modulus)).at(new double[] {bound});
        return new Statement(at.calls(), List.of(), at.claim(), Math.max(1, bound));
    }

    private static Answer answer(Method method, Run run, Question question, Bound bound, double attained) {
        boolean saddle = run.calls.kind().hasMatrix();
        Quantity measure = question.measure(run.calls.kind());
        String words = measure.formula(question.steps, saddle) + " <= " + ProofText.number(bound.value, 7) + " ("
                + question.start.formula(0, saddle) + ")";
        String problems = problems(run, question)
                + (run.canBacktrack(method) ? ", on which its linesearch does as it did on all that were traced" : "");
        Checked proof = new Checked(words, statement(run, question, bound.value), bound.argument);
        return new Answer(bound, attained, measure, Account.of(method, proof, problems, attained));
    }

    private static Unknowns.Claim claim(Run run, Question question, Substitution in) {
        Form end = run.form(question.measure(run.calls.kind()), question.steps, in, question.modulus);
        Form start = run.form(question.start, 0, in, question.modulus);
        Calls calls = in.calls();
        return new Unknowns.Claim(new Statement(calls, List.of(), end, 1), List.of(start.times(-1)));
    }

    private static String problems(Run run, Question question) {
        Kind kind = run.calls.kind();
        List<String> parts = new ArrayList<>();
        if (kind.hasMatrix()) {
            parts.add("|K| = 1");
        }
        if (kind.hasSmoothTerm() && !run.ignored.contains(Convex.H)) {
            parts.add(
                    "L = 1" + (question.modulus > 0 ? ", h of modulus " + ProofText.number(question.modulus, 6) : ""));
        }
        if (run.calls.constants().modulus() > 0) {
            parts.add("g of modulus " + ProofText.number(run.calls.constants().modulus(), 6));
        }
        run.ignored.forEach(function -> parts.add(function.name + " = 0 (it never calls " + function.oracle + ")"));
        return kind.word() + " problems with " + String.join(", ", parts);
    }

    private static Refusal tooLong() {
        return new Refusal("So many steps are too many for one semidefinite program: the limits are " + MOST_STEPS
                + " steps, " + MOST_FACTS + " facts and " + MOST_PRODUCTS + " products with K. Ask for fewer.");
    }

    private record Needing(Method inner, Set<Structure> needs) implements Method {
        @Override
        public Iteration start(Problem problem, Point start) {
            return inner.start(problem, start);
        }
    }
}

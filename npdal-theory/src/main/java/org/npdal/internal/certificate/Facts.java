package org.npdal.internal.certificate;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.minus;

import java.util.ArrayList;
import java.util.List;
import org.npdal.internal.certificate.Calls.Pair;
import org.npdal.internal.certificate.Calls.Product;
import org.npdal.internal.certificate.Calls.Sample;
import org.npdal.internal.certificate.Fact.Rule;

/** The inequalities that every problem of a class satisfies at some calls. A proof trusts these and nothing else. */
public final class Facts {
    private Facts() {}

    /** Returns the facts about each two calls, and the hypotheses. The bound on ‖K‖ is apart: see {@link #bound}. */
    public static List<Fact> all(Statement statement) {
        List<Fact> facts = new ArrayList<>(all(statement.calls()));
        for (int i = 0; i < statement.hypotheses().size(); i++) {
            facts.add(new Fact(Rule.HYPOTHESIS, i, i));
        }
        return facts;
    }

    /** Returns the facts about each two calls. */
    public static List<Fact> all(Calls calls) {
        List<Fact> facts = new ArrayList<>();
        for (Rule rule : Rule.values()) {
            int count = count(calls, rule);
            for (int from = 0; from < count; from++) {
                for (int to = 0; to < count; to++) {
                    Fact fact = new Fact(rule, from, to);
                    if (applies(calls, fact) && !repeats(calls, fact)) {
                        facts.add(fact);
                    }
                }
            }
        }
        return facts;
    }

    /** Returns the expression that a fact or a hypothesis holds to be at most 0. */
    public static Form form(Statement statement, Fact fact) {
        if (fact.rule() != Rule.HYPOTHESIS) {
            return form(statement.calls(), fact);
        }
        if (fact.from() < 0 || fact.from() >= statement.hypotheses().size()) {
            throw new IllegalArgumentException("there is no hypothesis number " + fact.from());
        }
        return statement.hypotheses().get(fact.from()).form();
    }

    /** Returns the expression that a fact holds to be at most 0. It refuses a fact that the calls do not give. */
    public static Form form(Calls calls, Fact fact) {
        if (!applies(calls, fact)) {
            throw new IllegalArgumentException(
                    "the calls give no fact " + fact.rule() + " from " + fact.from() + " to " + fact.to());
        }
        Calls.Constants constants = calls.constants();
        Form form = calls.zero();
        return switch (fact.rule()) {
            case G -> tangent(form, Side.X, calls.g(), fact, constants.modulus());
            case F_STAR -> tangent(form, Side.Y, calls.fStar(), fact, constants.dualModulus());
            case H -> {
                double[] change = minus(
                        calls.h().get(fact.to()).slope(),
                        calls.h().get(fact.from()).slope());
                yield tangent(form, Side.X, calls.h(), fact, 0).addSquare(Side.X, 0.5 / constants.lipschitz(), change);
            }
            case PHI -> saddle(calls, calls.phi().get(fact.from()), calls.phi().get(fact.to()));
            case ADJOINT -> {
                Product ofX = calls.products().get(fact.from());
                Product ofY = calls.products().get(fact.to());
                yield form.addInner(Side.Y, 1, ofX.image(), ofY.vector())
                        .addInner(Side.X, -1, ofX.vector(), ofY.image());
            }
            case HYPOTHESIS -> throw new IllegalArgumentException("a hypothesis belongs to a statement");
        };
    }

    /**
     * Returns ⟨Kc,Kd⟩ − ‖K‖²⟨c,d⟩ for two combinations of the products of one side. For c = d that is at most 0.
     */
    public static Form bound(Calls calls, Side side, double[] c, double[] d) {
        double norm = calls.constants().norm();
        if (!Double.isFinite(norm)) {
            throw new IllegalArgumentException("no bound on the norm of K is known");
        }
        Product first = combined(calls, side, c);
        Product second = combined(calls, side, d);
        return calls.zero()
                .addInner(side.other(), 1, first.image(), second.image())
                .addInner(side, -norm * norm, first.vector(), second.vector());
    }

    /** Returns a combination of the products of one side. The coefficients of the others do not count. */
    public static Product combined(Calls calls, Side side, double[] coefficients) {
        double[] vector = new double[calls.symbols(side).size()];
        double[] image = new double[calls.symbols(side.other()).size()];
        for (int i = 0; i < coefficients.length; i++) {
            Product product = calls.products().get(i);
            if (product.side() == side) {
                add(vector, vector, coefficients[i], product.vector());
                add(image, image, coefficients[i], product.image());
            }
        }
        return new Product("", side, vector, image);
    }

    private static Form tangent(Form form, Side side, List<Sample> samples, Fact fact, double modulus) {
        Sample from = samples.get(fact.from());
        Sample to = samples.get(fact.to());
        double[] move = minus(to.point(), from.point());
        return form.addValue(1, from.value())
                .addValue(-1, to.value())
                .addInner(side, 1, from.slope(), move)
                .addSquare(side, modulus / 2, move);
    }

    /** Both halves bound Φ(to.x, from.y): convexity from below, and concavity from above. */
    private static Form saddle(Calls calls, Pair from, Pair to) {
        Form form = calls.zero().addValue(1, from.value()).addValue(-1, to.value());
        if (from.gradientX().length > 0) {
            form.addInner(Side.X, 1, from.gradientX(), minus(to.x(), from.x()));
        }
        if (calls.kind() == Kind.LINEAR_IN_Y) {
            return form.addInner(Side.Y, 1, minus(from.gradientY(), to.gradientY()), from.y());
        }
        return to.gradientY().length == 0 ? form : form.addInner(Side.Y, 1, to.gradientY(), minus(to.y(), from.y()));
    }

    private static int count(Calls calls, Rule rule) {
        return switch (rule) {
            case G -> calls.g().size();
            case F_STAR -> calls.fStar().size();
            case H -> calls.h().size();
            case PHI -> calls.phi().size();
            case ADJOINT -> calls.products().size();
            case HYPOTHESIS -> 0;
        };
    }

    private static boolean applies(Calls calls, Fact fact) {
        int from = fact.from();
        int to = fact.to();
        if (from == to || Math.min(from, to) < 0 || Math.max(from, to) >= count(calls, fact.rule())) {
            return false;
        }
        return switch (fact.rule()) {
            case G -> calls.g().get(from).slope().length > 0;
            case F_STAR -> calls.fStar().get(from).slope().length > 0;
            case H -> true;
            case PHI -> {
                Pair a = calls.phi().get(from);
                Pair b = calls.phi().get(to);
                yield calls.kind() == Kind.LINEAR_IN_Y
                        ? a.gradientX().length > 0 && a.value() != b.value()
                        : (a.gradientX().length > 0 || same(a.x(), b.x()))
                                && (b.gradientY().length > 0 || same(a.y(), b.y()));
            }
            case ADJOINT ->
                calls.products().get(from).side() == Side.X
                        && calls.products().get(to).side() == Side.Y;
            case HYPOTHESIS -> false;
        };
    }

    /** Where Φ is linear in y, a fact does not depend on the second point's y. */
    private static boolean repeats(Calls calls, Fact fact) {
        if (fact.rule() != Rule.PHI || calls.kind() != Kind.LINEAR_IN_Y) {
            return false;
        }
        int value = calls.phi().get(fact.to()).value();
        return calls.phi().subList(0, fact.to()).stream().anyMatch(pair -> pair.value() == value);
    }

    private static boolean same(double[] p, double[] q) {
        return Form.largest(minus(p, q)) == 0;
    }
}

package org.npdal.internal.prove;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Calls.Pair;
import org.npdal.internal.certificate.Calls.Product;
import org.npdal.internal.certificate.Calls.Sample;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Statement;

/** An argument as a person would write it, in ASCII. Weights of facts and of gradients are in multiples of the step. */
public final class ProofText {
    static final int WIDTH = 116;

    /** More equations than this are named together on a screen. */
    private static final int FEW = 3;

    private final Statement statement;
    private final Calls calls;
    private final Argument argument;
    private final double tau;
    private final int late;
    private final int digits;

    /** Writes with four digits, for a claim that was stated at the step which the names call n. */
    public ProofText(Statement statement, Argument argument, double tau) {
        this(statement, argument, tau, 0, 4);
    }

    /** Does the same with so many digits. */
    public ProofText(Statement statement, Argument argument, double tau, int digits) {
        this(statement, argument, tau, 0, digits);
    }

    ProofText(Proved proof, int digits) {
        this(
                proof.statement(),
                proof.argument(),
                proof.circumstances().tau(),
                proof.circumstances().late(),
                digits);
    }

    private ProofText(Statement statement, Argument argument, double tau, int late, int digits) {
        this.statement = statement;
        calls = statement.calls();
        this.argument = argument;
        this.tau = tau;
        this.late = late;
        this.digits = digits;
    }

    /** Returns the facts and the squares, a line or two each. */
    public String text() {
        List<Line> lines = new ArrayList<>(inequalities());
        List<Line> equations = equations();
        if (equations.size() > FEW) {
            lines.add(new Line("", "<Kx, y> = <x, K'y>", "at " + equations.size() + " pairs of these points"));
        } else {
            lines.addAll(equations);
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.row()));
        List<Line> squares = squares();
        text.append(squares.isEmpty() ? "Their sum is the claim.\n" : "Their sum is the claim, with these to spare:\n");
        squares.forEach(line -> text.append(line.row()));
        return text.toString();
    }

    /** Returns the facts and the conditions, and then the bounds on K. */
    List<Line> inequalities() {
        List<Line> lines = new ArrayList<>();
        argument.facts().stream().filter(each -> !each.fact().equation()).forEach(each -> lines.add(line(each)));
        for (Argument.Vector c : argument.bounded()) {
            List<String> names = calls.products().stream().map(Product::name).toList();
            double lead = c.coefficients()[largest(c.coefficients())];
            String bound = "|" + c.side().pick("K", "K'") + "c| <= |K| |c|, squared, for c = ";
            double[] ones = IntStream.range(0, names.size()).mapToDouble(i -> 1).toArray();
            lines.add(new Line(
                    number(lead * lead / tau / tau) + " tau^2", bound + sum(c.coefficients(), lead, names, ones), ""));
        }
        return lines;
    }

    List<Line> equations() {
        return argument.facts().stream()
                .filter(each -> each.fact().equation() && !isNegligible(each.weight() / tau / statement.scale()))
                .map(this::line)
                .toList();
    }

    List<Line> squares() {
        List<Line> lines = new ArrayList<>();
        for (Argument.Vector square : argument.squares()) {
            double[] c = square.coefficients();
            double[] units = calls.symbols(square.side()).units();
            List<String> names = calls.symbols(square.side()).names();
            double[] sizes = IntStream.range(0, c.length)
                    .mapToDouble(i -> c[i] * units[i])
                    .toArray();
            int first = largest(sizes);
            double lead = isSlope(names.get(first)) ? c[first] / tau : c[first];
            if (!isNegligible(sizes[first] * sizes[first] / statement.scale())) {
                lines.add(new Line(number(lead * lead), "|" + sum(c, lead, names, units) + "|^2", ""));
            }
        }
        return lines;
    }

    /** Returns the claim's inequality in the theorem's own names. */
    static String claim(Proved proof) {
        Proved.Circumstances step = proof.circumstances();
        List<String> terms = step.terms();
        String gap = step.weight() == 0 ? "" : number(step.weight() / step.tau(), 4) + " tau J + ";
        boolean alike = terms.get(1).equals(terms.get(2));
        String after = terms.get(1) + (alike ? " after" : "");
        String before = terms.get(2) + (alike ? " before" : "");
        return gap + after + " <= " + before + (terms.get(3).equals("0") ? "" : " - " + terms.get(3));
    }

    /** Returns a number to so many significant digits. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace("E", "e");
    }

    /** Breaks a text at spaces, preferably before a sign, and indents all lines but the first. */
    public static String wrap(String text, int indent) {
        StringBuilder wrapped = new StringBuilder();
        String rest = text;
        while (rest.length() > WIDTH) {
            int sign = Math.max(rest.lastIndexOf(" + ", WIDTH), rest.lastIndexOf(" - ", WIDTH));
            int end = sign > WIDTH / 2 ? sign : rest.lastIndexOf(' ', WIDTH);
            if (end <= indent) {
                break;
            }
            wrapped.append(rest, 0, end).append('\n');
            rest = " ".repeat(indent) + rest.substring(end + 1);
        }
        return wrapped + rest + "\n";
    }

    private Line line(Argument.Weighted weighted) {
        Fact fact = weighted.fact();
        if (fact.rule() == Fact.Rule.HYPOTHESIS) {
            Statement.Hypothesis hypothesis = statement.hypotheses().get(fact.from());
            int offset = late - hypothesis.lag();
            String step = offset == 0 ? "n" : offset > 0 ? "n+" + offset : "n" + offset;
            return new Line(number(weighted.weight()), "", hypothesis.name() + ", at step " + step);
        }
        return new Line(number(weighted.weight() / tau) + " tau", formula(fact), "");
    }

    private String formula(Fact fact) {
        Calls.Constants constants = calls.constants();
        return switch (fact.rule()) {
            case G -> tangent("g", "dg", calls.g(), fact, constants.modulus() > 0 ? " + mu/2 |%2$s - %1$s|^2" : "");
            case F_STAR ->
                tangent(
                        "f*",
                        "df*",
                        calls.fStar(),
                        fact,
                        constants.dualModulus() > 0 ? " + mu*/2 |%2$s - %1$s|^2" : "");
            case H -> {
                boolean smooth = Double.isFinite(constants.lipschitz());
                yield tangent("h", "gradh", calls.h(), fact, smooth ? " + |gradh(%2$s) - gradh(%1$s)|^2/(2L)" : "");
            }
            case PHI -> saddle(calls.phi().get(fact.from()), calls.phi().get(fact.to()));
            case ADJOINT ->
                "<K%1$s, %2$s> = <%1$s, K'%2$s>"
                        .formatted(
                                calls.products().get(fact.from()).name(),
                                calls.products().get(fact.to()).name());
            case HYPOTHESIS -> throw new IllegalArgumentException("a hypothesis has only a name");
        };
    }

    private static String tangent(String function, String slope, List<Sample> samples, Fact fact, String more) {
        String from = samples.get(fact.from()).name();
        String to = samples.get(fact.to()).name();
        return "%1$s(%4$s) >= %1$s(%3$s) + <%2$s(%3$s), %4$s - %3$s>".formatted(function, slope, from, to)
                + more.formatted(from, to);
    }

    private String saddle(Pair from, Pair to) {
        String toY = calls.kind() == Kind.LINEAR_IN_Y ? from.nameY() : to.nameY();
        String here = "(" + from.nameX() + "," + from.nameY() + ")";
        String there = "(" + to.nameX() + "," + toY + ")";
        return "Phi" + there + " >= Phi" + here
                + (from.nameX().equals(to.nameX())
                        ? ""
                        : " + <gradx" + here + ", " + to.nameX() + " - " + from.nameX() + ">")
                + (from.nameY().equals(toY) ? "" : " + <grady" + there + ", " + toY + " - " + from.nameY() + ">");
    }

    /** Writes a combination over its leading coefficient, with the largest terms first. */
    private String sum(double[] coefficients, double lead, List<String> names, double[] units) {
        List<Integer> order = IntStream.range(0, coefficients.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(coefficients[i] * units[i])))
                .toList();
        double most = Math.abs(coefficients[order.get(0)] * units[order.get(0)]);
        StringBuilder sum = new StringBuilder();
        for (int i : order) {
            if (!isNegligible(coefficients[i] * units[i] / most)) {
                boolean slope = isSlope(names.get(i));
                double factor = coefficients[i] / lead / (slope ? tau : 1);
                String size = number(Math.abs(factor));
                sum.append(factor < 0 ? sum.isEmpty() ? "-" : " - " : sum.isEmpty() ? "" : " + ")
                        .append(size.equals("1") ? "" : size + " ")
                        .append(slope ? "tau " : "")
                        .append(names.get(i));
            }
        }
        return sum.toString();
    }

    private static boolean isSlope(String name) {
        return name.matches("(grad[xyh]\\(|dg\\(|df\\*\\(|H\\(|K).*");
    }

    private boolean isNegligible(double share) {
        return Math.abs(share) < Math.pow(10, -digits - 2);
    }

    private String number(double value) {
        return number(value, digits);
    }

    private static int largest(double[] numbers) {
        int best = 0;
        for (int i = 1; i < numbers.length; i++) {
            best = Math.abs(numbers[i]) > Math.abs(numbers[best]) ? i : best;
        }
        return best;
    }

    /** A weight, what it multiplies, and words. */
    record Line(String weight, String formula, String words) {
        String row() {
            return wrap("%13s   %s".formatted(weight, (formula + " " + words).strip()), 18);
        }
    }
}

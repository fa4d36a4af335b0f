package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.npdal.internal.prove.ProofText.Line;

/** Writes a proof as a LaTeX document, whose body can go into a paper. It needs no package but amsmath. */
public final class ProofLatex {
    /** The significant digits of a number. */
    public static final int DIGITS = 6;

    /** A number, a name with its step, or any other sign of {@link ProofText}'s notation. */
    private static final Pattern TOKEN = Pattern.compile(
            "(\\d[\\d.]*)e(-?\\d+)|, squared, for |grad[xyh](?=\\()|df\\*|dg(?=\\()|f\\*|mu\\*|K'?|([A-Za-z_]\\w*)(?:\\[(.*?)])?|[<>]=?|\\|");

    private ProofLatex() {}

    /**
     * One inequality with its proof.
     *
     * @param where the words before the claim
     * @param setting the words after "Proof,"
     */
    public record Part(String where, String claim, String setting, ProofText lines) {}

    /** Returns the document. */
    public static String of(Outcome.Holds holds) {
        List<Part> parts = holds.coverage().shown().stream()
                .map(proof -> new Part(
                        OutcomeText.where(proof),
                        ProofText.claim(proof),
                        OutcomeText.setting(proof),
                        new ProofText(proof, DIGITS)))
                .toList();
        return of(
                "One step of " + holds.method().name(),
                "$J = L(x,v) - L(u,y)$ at the step's point, the other names are the theorem's",
                parts,
                OutcomeText.scope(holds));
    }

    /** Returns a document of any proofs. Only the notation is LaTeX already. */
    public static String of(String title, String notation, List<Part> parts, Map<String, String> scope) {
        StringBuilder text = new StringBuilder("""
                \\documentclass{article}
                \\usepackage{amsmath}
                \\begin{document}
                """);
        text.append("\\section*{" + words(title) + "}\n");
        text.append("Here " + notation + ", and $g'$ and ${f^*}'$ are the subgradients that the proxes give."
                + " Numbers are rounded to " + DIGITS + " digits.\n\n");
        for (Part part : parts) {
            ProofText lines = part.lines;
            text.append("\\paragraph{Claim.} " + words(part.where) + ": \\texttt{" + words(part.claim) + "}.\n\n");
            text.append("\\paragraph{Proof,} " + words(part.setting) + ". Add up, with these weights:\n");
            List<Line> facts = new ArrayList<>(lines.inequalities());
            facts.addAll(lines.equations());
            text.append(list(facts));
            text.append(
                    lines.squares().isEmpty()
                            ? "Their sum is the claim.\n\n"
                            : "Their sum is the claim, with these to spare:\n" + list(lines.squares()) + "\n");
        }
        text.append("\\paragraph{Scope.}\n\\begin{description}\n");
        scope.forEach((label, row) -> text.append("\\item[" + label + "] " + words(row) + "\n"));
        return text + "\\end{description}\n\\end{document}\n";
    }

    /** Formulas stand in running text, where TeX breaks a long one at its signs. */
    private static String list(List<Line> lines) {
        StringBuilder text = new StringBuilder(
                "\\begin{list}{}{\\raggedright\\setlength{\\labelwidth}{6em}\\setlength{\\leftmargin}{7em}}\n");
        for (Line line : lines) {
            text.append("\\item[{$" + math(line.weight()) + "$}] ")
                    .append(line.formula().isEmpty() ? words(line.words()) : "$" + math(line.formula()) + "$")
                    .append('\n');
        }
        return text + "\\end{list}\n";
    }

    private static String math(String formula) {
        return TOKEN.matcher(formula)
                .replaceAll(token -> Matcher.quoteReplacement(
                        switch (token.group()) {
                            case ", squared, for " -> "\\text{, squared, for }";
                            case "gradx" -> "\\nabla_x\\Phi";
                            case "grady" -> "\\nabla_y\\Phi";
                            case "gradh" -> "\\nabla h";
                            case "dg" -> "g'";
                            case "df*" -> "{f^*}'";
                            case "f*" -> "f^*";
                            case "mu*" -> "\\mu^*";
                            case "K" -> "K";
                            case "K'" -> "K^\\top ";
                            case "tau", "mu", "Phi" -> "\\" + token.group() + " ";
                            case "<" -> "\\langle ";
                            case ">" -> "\\rangle ";
                            case "<=" -> "\\le ";
                            case ">=" -> "\\ge ";
                            case "|" -> "\\|";
                            default ->
                                token.group(1) != null
                                        ? token.group(1) + "\\cdot 10^{" + token.group(2) + "}"
                                        : name(token.group(3))
                                                + (token.group(4) == null ? "" : "_{" + token.group(4) + "}");
                        }));
    }

    private static String name(String name) {
        return name.matches("[A-Za-z]") ? name : "\\mathit{" + name.replace("_", "\\_") + "}";
    }

    /** A user's names stay text. */
    private static String words(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .forEach(c -> safe.append(
                        switch (c) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\textasciicircum{}";
                            case '~' -> "\\textasciitilde{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            default -> c < ' ' ? " " : c > '~' ? "[U+%04X]".formatted(c) : Character.toString(c);
                        }));
        return safe.toString();
    }
}

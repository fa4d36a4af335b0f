package org.npdal.internal.report;

import static org.npdal.internal.report.Page.each;
import static org.npdal.internal.report.Page.element;

import java.util.List;
import org.npdal.internal.report.Answer.Verdict;
import org.npdal.internal.report.Page.Picture;

/**
 * The first screen of the page: who won, the warnings, and the pictures that show it.
 *
 * @param verdicts on the study, and then on its tuned runs
 * @param asides a sentence on each method that has a special part
 * @param maps the heat maps, if the study is large enough to lead with them
 */
record Lead(List<Verdict> verdicts, List<String> asides, List<Picture> maps, List<Card> cards) {
    /** Problems beyond this many have their curves with their other figures. */
    static final int MOST_CARDS = 16;

    String html(List<String> warnings, int problems) {
        StringBuilder top = new StringBuilder();
        verdicts.forEach(verdict -> top.append(element("p class=\"verdict\"", sentences(verdict))));

        if (!warnings.isEmpty()) {
            top.append(element("ul class=\"warnings\"", each("li", warnings)));
        }
        if (!asides.isEmpty()) {
            top.append(element("p class=\"note\"", Text.markup(String.join(" ", asides))));
        }
        StringBuilder pictures = new StringBuilder();
        for (Picture map : maps) {
            pictures.append(element(
                    "figure class=\"map" + (problems > MOST_CARDS ? " wide\"" : "\""),
                    element("figcaption", element("h3", Text.markup(map.caption()) + " " + map.links()))
                            + element("div", map.svg())));
        }
        for (Card card : cards) {
            // The verdict on a study's only problem is that on the study.
            String verdict =
                    card.verdict.equals(verdicts.get(0)) ? Text.markup(card.curves.caption()) : sentences(card.verdict);
            pictures.append(element(
                    "figure",
                    element(
                                    "figcaption",
                                    element("h3", Text.markup(card.problem) + " " + card.curves.links()) + verdict)
                            + card.curves.svg()));
        }
        return top
                + element("div class=\"figures lead" + (maps.isEmpty() ? "" : " mapped") + "\"", pictures.toString());
    }

    boolean shows(Picture picture) {
        return cards.stream().anyMatch(card -> card.curves.equals(picture));
    }

    private static String sentences(Verdict verdict) {
        return "<b>" + Text.markup(verdict.claim()) + "</b> " + Text.markup(verdict.evidence());
    }

    /** One problem's verdict, over its curves of convergence. */
    record Card(String problem, Verdict verdict, Picture curves) {}
}

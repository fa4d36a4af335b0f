package org.npdal.internal.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.npdal.internal.catalog.Problems;
import org.npdal.internal.catalog.Seeds;

/**
 * The problems that the search sees, and those that judge its result.
 *
 * @param tunedOn specs and files
 * @param heldOut specs and files
 */
public record Split(List<String> tunedOn, List<String> heldOut) {
    /**
     * Tunes on this many seeds of each spec, from its own on, and holds out as many later ones. Unless the user holds
     * problems out, every third file is held out too, or the second of two. The specs must be valid.
     */
    public static Split of(List<String> problems, List<String> holdouts, int seeds) {
        List<String> specs = problems.stream().filter(Problems::takesSeed).toList();
        List<String> files =
                problems.stream().filter(text -> !specs.contains(text)).toList();
        long unused = specs.stream().mapToLong(Problems::seed).max().orElse(0) + seeds;
        List<String> tunedOn = new ArrayList<>();
        List<String> heldOut = new ArrayList<>(holdouts);
        for (String spec : specs) {
            tunedOn.addAll(withSeeds(spec, Problems.seed(spec), seeds));
            heldOut.addAll(withSeeds(spec, unused, seeds));
        }
        for (int k = 1; k <= files.size(); k++) {
            boolean held = holdouts.isEmpty() && (k % 3 == 0 || (k == 2 && files.size() == 2));
            (held ? heldOut : tunedOn).add(files.get(k - 1));
        }
        // A seed that the user holds out is not tuned on just because it follows a spec's own.
        tunedOn.removeIf(text -> !problems.contains(text)
                && holdouts.stream()
                        .filter(Problems::takesSeed)
                        .anyMatch(held ->
                                withSeeds(held, Problems.seed(held), 1).get(0).equalsIgnoreCase(text)));
        return new Split(
                tunedOn.stream().distinct().toList(),
                heldOut.stream().distinct().toList());
    }

    private static List<String> withSeeds(String spec, long first, int count) {
        String tidy = Problems.source(spec).isPresent() ? spec : spec.strip().replaceAll("\\s*([:,])\\s*", "$1");
        return LongStream.range(0, count)
                .mapToObj(k -> Seeds.with(tidy, first + k))
                .toList();
    }
}

package org.npdal.internal.prove;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.dot;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.norm;
import static org.npdal.linalg.Vectors.scale;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses which steps of one pattern to prove, by their coefficients. The chosen ones span the others affinely, so a
 * step that breaks a relation which the rest keep is chosen, however late and however slight. They also take each
 * coefficient to its extremes, where a bound on the step's growth is tight.
 */
final class Sampler {
    private static final double NEW = 1e-10;

    /** An extreme is worth another proof if it is this much further out than the last. */
    private static final double FURTHER = 1e-9;

    private final List<double[]> chosen = new ArrayList<>();
    private final List<double[]> directions = new ArrayList<>();

    /** Returns positions among the candidates: at most so many for the span, and as many for the extremes. */
    Set<Integer> choose(List<double[]> candidates, int most) {
        Set<Integer> picks = new LinkedHashSet<>();
        if (chosen.isEmpty() && !candidates.isEmpty()) {
            picks.add(0);
            chosen.add(candidates.get(0));
        }
        span(candidates, most, picks);
        extremes(candidates, picks.size() + most, picks);
        return picks;
    }

    private void span(List<double[]> candidates, int most, Set<Integer> picks) {
        List<double[]> rests = new ArrayList<>();
        for (double[] candidate : candidates) {
            double[] rest = minus(candidate, chosen.get(0));
            scale(rest, 1 / norm(candidate), rest);
            directions.forEach(direction -> add(rest, rest, -dot(direction, rest), direction));
            rests.add(rest);
        }
        for (int count = 0; count < most; count++) {
            double[] distances = rests.stream().mapToDouble(rest -> norm(rest)).toArray();
            int pick = earliestLargest(distances);
            if (pick < 0 || !(distances[pick] > NEW)) {
                return;
            }
            double[] direction = rests.get(pick).clone();
            directions.forEach(other -> add(direction, direction, -dot(other, direction), other));
            scale(direction, 1 / norm(direction), direction);
            rests.forEach(rest -> add(rest, rest, -dot(direction, rest), direction));
            directions.add(direction);
            chosen.add(candidates.get(pick));
            picks.add(pick);
        }
    }

    private void extremes(List<double[]> candidates, int most, Set<Integer> picks) {
        for (int i = 0; !candidates.isEmpty() && i < 2 * candidates.get(0).length && picks.size() < most; i++) {
            int entry = i / 2;
            double sign = i % 2 == 0 ? 1 : -1;
            double reached = chosen.stream()
                    .mapToDouble(numbers -> sign * numbers[entry])
                    .max()
                    .orElseThrow();
            double[] beyond = candidates.stream()
                    .mapToDouble(numbers -> sign * numbers[entry] - reached)
                    .toArray();
            int pick = earliestLargest(beyond);
            if (pick >= 0 && beyond[pick] > FURTHER * (1 + Math.abs(reached))) {
                chosen.add(candidates.get(pick));
                picks.add(pick);
            }
        }
    }

    /** Among equals the earliest is best: a late step costs more to read. */
    private static int earliestLargest(double[] numbers) {
        int best = -1;
        for (int i = 0; i < numbers.length; i++) {
            best = numbers[i] > (best < 0 ? 0 : numbers[best] * (1 + 1e-6)) ? i : best;
        }
        return best;
    }
}

package org.npdal.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.npdal.planted.Curve;
import org.npdal.planted.Planted;
import org.npdal.planted.Shape;
import org.npdal.planted.Variable;
import org.npdal.problem.Point;

/** The trials that have one variable, term or bound less than a given one. */
final class Cuts {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private Cuts() {}

    static List<Trial> ofVariables(Trial trial) {
        List<Trial> cuts = new ArrayList<>();
        int n = trial.start().x().length;
        IntStream.range(0, n > 1 ? n : 0).forEach(i -> cuts.add(withoutPrimal(trial, i)));
        int m = trial.start().y().length;
        boolean lastShare = m == 1 && trial.planted().dual().get(0).share();
        IntStream.range(0, lastShare ? 0 : m).forEach(j -> cuts.add(withoutDual(trial, j)));
        return cuts;
    }

    static List<Trial> ofTerms(Trial trial) {
        Planted p = trial.planted();
        List<Planted> cuts = new ArrayList<>();
        for (List<Curve> convex : simpler(p.convex())) {
            cuts.add(new Planted(p.primal(), p.dual(), p.ridge(), p.matrix(), convex, p.concave()));
        }
        for (List<Curve> concave : simpler(p.concave())) {
            cuts.add(new Planted(p.primal(), p.dual(), p.ridge(), p.matrix(), p.convex(), concave));
        }
        for (int i = 0; i < p.primal().size(); i++) {
            for (Variable freer : freer(p.primal().get(i), false)) {
                cuts.add(Edits.withVariables(p, replaced(p.primal(), i, freer), p.dual()));
            }
        }
        for (int j = 0; j < p.dual().size(); j++) {
            int row = j;
            for (Variable freer : freer(p.dual().get(j), p.convex().stream().anyMatch(curve -> curve.row() == row))) {
                cuts.add(Edits.withVariables(p, p.primal(), replaced(p.dual(), j, freer)));
            }
        }
        return cuts.stream()
                .map(cut -> trial.with(cut, trial.start(), trial.anchor()))
                .toList();
    }

    private static Trial withoutPrimal(Trial trial, int i) {
        Planted p = trial.planted();
        Planted cut = new Planted(
                without(p.primal(), i),
                p.dual(),
                p.ridge(),
                Arrays.stream(p.matrix()).map(row -> without(row, i)).toArray(double[][]::new),
                p.convex().stream()
                        .map(c -> new Curve(c.shape(), c.weight(), without(c.direction(), i), c.row()))
                        .toList(),
                p.concave());
        return trial.with(
                cut,
                new Point(without(trial.start().x(), i), trial.start().y()),
                new Point(without(trial.anchor().x(), i), trial.anchor().y()));
    }

    private static Trial withoutDual(Trial trial, int j) {
        Planted p = trial.planted();
        Planted cut = new Planted(
                p.primal(),
                without(p.dual(), j),
                p.ridge(),
                without(Arrays.asList(p.matrix()), j).toArray(double[][]::new),
                p.convex().stream()
                        .filter(c -> c.row() != j)
                        .map(c -> new Curve(c.shape(), c.weight(), c.direction(), c.row() > j ? c.row() - 1 : c.row()))
                        .toList(),
                p.concave().stream()
                        .filter(c -> c.direction().length > 1)
                        .map(c -> new Curve(c.shape(), c.weight(), without(c.direction(), j), c.row()))
                        .toList());
        return trial.with(
                cut,
                new Point(trial.start().x(), without(trial.start().y(), j)),
                new Point(trial.anchor().x(), without(trial.anchor().y(), j)));
    }

    private static List<List<Curve>> simpler(List<Curve> curves) {
        List<List<Curve>> simpler = new ArrayList<>();
        for (int k = 0; k < curves.size(); k++) {
            Curve c = curves.get(k);
            simpler.add(without(curves, k));
            if (c.shape() != Shape.SQUARE) {
                simpler.add(replaced(curves, k, new Curve(Shape.SQUARE, c.weight(), c.direction(), c.row())));
            }
        }
        return simpler;
    }

    private static List<Variable> freer(Variable v, boolean needsLower) {
        List<Variable> freer = new ArrayList<>();
        if (v.lower() > -NONE && !needsLower && !v.share()) {
            freer.add(new Variable(-NONE, v.upper(), v.weight(), v.solution(), v.force()));
        }
        if (v.upper() < NONE) {
            freer.add(new Variable(v.lower(), NONE, v.weight(), v.solution(), v.force()));
        }
        return freer;
    }

    private static <T> List<T> replaced(List<T> list, int index, T value) {
        List<T> changed = new ArrayList<>(list);
        changed.set(index, value);
        return changed;
    }

    private static <T> List<T> without(List<T> list, int index) {
        List<T> rest = new ArrayList<>(list);
        rest.remove(index);
        return rest;
    }

    private static double[] without(double[] values, int index) {
        return IntStream.range(0, values.length)
                .filter(i -> i != index)
                .mapToDouble(i -> values[i])
                .toArray();
    }
}

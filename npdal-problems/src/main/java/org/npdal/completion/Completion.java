package org.npdal.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.completion.CompletionFamily.Form;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.KnownEntries;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.paper.NpdalN;
import org.npdal.paper.Npgm;
import org.npdal.problem.Accuracy;
import org.npdal.problem.Coupling;
import org.npdal.problem.Measure;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;
import org.npdal.spectral.SpectralProxes;

/** A matrix to complete. x is the whole matrix, row after row. */
final class Completion implements Instance, Advised, Exportable, Pictured {
    private static final double USUAL_WEIGHT = 0.02;

    final int rows;
    final int columns;
    final double[] values;
    /** Takes a matrix to its known entries. */
    final Operator mask;

    final double weight;
    private final Form form;
    private final KnownEntries entries;
    private final double[] truth;

    /** Takes the true matrix, or no entries if it is not known. */
    Completion(CompletionFamily keys, KnownEntries entries, double[] truth) {
        SparseMatrix places = entries.mask();
        this.entries = entries;
        this.truth = truth;
        form = keys.form();
        rows = places.rows();
        columns = places.columns();
        values = entries.values();
        boolean[] known = new boolean[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int k = places.rowStart(i); k < places.rowEnd(i); k++) {
                known[i * columns + places.column(k)] = true;
            }
        }
        mask = Operators.mask(known);
        weight = keys.weight().orElseGet(() -> Vectors.normInf(values) == 0 ? 1 : USUAL_WEIGHT * norm(values));
    }

    /** Returns the largest singular value of the matrix that has these entries at the known places, and 0 elsewhere. */
    private double norm(double[] atKnown) {
        double[] matrix = new double[mask.columns()];
        mask.multiplyTransposed(atKnown, matrix);
        return Vectors.normInf(SpectralProxes.singularValues(matrix, rows, columns));
    }

    @Override
    public Problem problem() {
        Prox g = SpectralProxes.nuclearNorm(weight, rows, columns);
        Problem problem = form == Form.COMPOSITE
                ? Problem.composite(g, Coupling.leastSquares(mask, values)).withLipschitz(1)
                : Problem.saddle(g, Coupling.bilinear(mask), Proxes.squaredL2(1).plusLinear(values));
        return problem.withMeasure(() -> gap(g)).withData(this);
    }

    /** The multipliers are y, or else the errors at the known entries, shrunk until their norm is within the weight. */
    private Measure gap(Prox g) {
        double[] errors = values.clone();
        double scale = Math.min(Vectors.dot(values, values) / 2, weight * norm(values));
        return (point, at) -> {
            mask.multiply(point.x(), errors);
            Vectors.add(errors, errors, -1, values);
            double objective = g.value(point.x()) + Vectors.dot(errors, errors) / 2;
            double[] y = form == Form.COMPOSITE ? errors : point.y();
            double shrink = weight / Math.max(weight, norm(y));
            double bound = -shrink * Vectors.dot(y, values) - shrink * shrink * Vectors.dot(y, y) / 2;
            return Accuracy.ofGap(objective, objective - bound, scale);
        };
    }

    @Override
    public Advice advice(Problem problem) {
        return form == Form.COMPOSITE
                ? new Advice(new Anderson(new Npgm()), "a matrix completion")
                : new Advice(new Restarts(new Anderson(new NpdalN())), "a matrix completion in bilinear form");
    }

    @Override
    public List<Panel> picture(Point point) {
        double[] seen = new double[mask.columns()];
        double[] known = seen.clone();
        mask.multiplyTransposed(values, seen);
        mask.multiplyTransposed(Arrays.stream(values).map(value -> 1).toArray(), known);
        Arrays.setAll(seen, k -> known[k] == 0 ? Double.NaN : seen[k]);
        List<Panel> panels = new ArrayList<>();
        panels.add(new Panel.Matrix("Known entries", rows, columns, seen));
        panels.add(new Panel.Matrix("Completed", rows, columns, point.x()));
        if (truth.length > 0) {
            panels.add(new Panel.Matrix("Truth", rows, columns, truth));
        }
        return panels;
    }

    @Override
    public Export export() {
        return new Export(entries, Map.of("family", "completion", "weight", "" + weight, "form", formName()));
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "matrix completion, %d x %d, %d known entries, weight %.4g",
                rows,
                columns,
                values.length,
                weight);
    }

    @Override
    public String fingerprint() {
        return entries.mask()
                .addTo(new Fingerprint().add("completion").add(formName()))
                .add(values)
                .add(weight)
                .hex();
    }

    private String formName() {
        return form.name().toLowerCase(Locale.ROOT);
    }
}

package org.npdal.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.npdal.monitor.EnergySample;
import org.npdal.problem.Accuracy;
import org.npdal.solver.Observer;
import org.npdal.solver.Progress;
import org.npdal.solver.Result;

/** Records a {@link Trace}: each of the first 100 steps, then one each time their number has grown by 2%. */
public final class TraceRecorder implements Observer {
    private static final int SPACING = 50;

    private final @Nullable Reference reference;
    private final List<Map<Column, Double>> rows = new ArrayList<>();

    /** The latest step, whose errors are measured only if it is kept. */
    private final Map<Column, Double> latest = new EnumMap<>(Column.class);

    private long lastKept;
    private boolean hasDual;

    /** Starts a trace, which has objective errors if there is a reference. */
    public TraceRecorder(@Nullable Reference reference) {
        this.reference = reference;
    }

    @Override
    public void observe(Progress progress) {
        latest.put(Column.ITERATIONS, (double) progress.iterations());
        latest.put(Column.PASSES, progress.passes());
        latest.put(Column.SECONDS, progress.seconds());
        latest.put(Column.TAU, progress.tau());
        if (rows.isEmpty()) {
            hasDual = progress.point().y().length > 0;
        }
        latest.put(Column.BETA, hasDual ? progress.beta() : Double.NaN);
        latest.put(Column.ENERGY, progress.energy().map(EnergySample::energy).orElse(Double.NaN));
        latest.put(Column.SLACK, progress.energy().map(EnergySample::slack).orElse(Double.NaN));
        if (progress.iterations() >= lastKept + lastKept / SPACING) {
            lastKept = progress.iterations();
            keep(progress.accuracy());
        }
    }

    /** Returns the trace of a run that has ended, its last step included. */
    public Trace finish(Result result) {
        if (!rows.isEmpty() && lastKept < result.iterations()) {
            keep(result.accuracy());
        }
        return soFar();
    }

    /** Returns the rows that were kept so far, as after a crash. */
    public Trace soFar() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Column column : Column.values()) {
            double[] values = rows.stream()
                    .mapToDouble(row -> row.getOrDefault(column, Double.NaN))
                    .toArray();
            if (!Arrays.stream(values).allMatch(Double::isNaN)) {
                columns.put(column.key(), values);
            }
        }
        return new Trace(columns);
    }

    private void keep(Accuracy accuracy) {
        latest.put(Column.RESIDUAL, accuracy.residual());
        latest.put(Column.INFEASIBILITY, accuracy.infeasibility());
        latest.put(Column.OBJECTIVE_ERROR, reference == null ? Double.NaN : reference.error(accuracy.objective()));
        rows.add(new EnumMap<>(latest));
    }
}

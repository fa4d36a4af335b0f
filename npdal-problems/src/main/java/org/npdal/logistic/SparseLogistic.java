package org.npdal.logistic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.Samples;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/**
 * Sparse logistic regression: minimise weight·‖x‖₁ + Σ log(1 + exp(−b_i⟨a_i,x⟩)) over the rows a_i of A and their
 * labels b_i = ±1. There is no intercept. Its residual is a duality gap, relative to the objective plus the
 * factor on one row's loss. Immutable.
 */
public final class SparseLogistic implements Instance, Advised, Exportable {
    /** The paper's weight, as a share of ‖Aᵀb‖∞. From a share of 0.5 on, the solution is 0. */
    private static final double DEFAULT_SHARE = 0.005;

    private final SparseMatrix features;
    private final double[] labels;
    private final double weight;
    private final boolean weightIsGiven;
    private final boolean mean;

    private SparseLogistic(SparseMatrix features, double[] labels, double weight, boolean weightIsGiven, boolean mean) {
        this.features = features;
        this.labels = labels;
        this.weight = weight;
        this.weightIsGiven = weightIsGiven;
        this.mean = mean;
    }

    /** Returns the problem with the summed loss and the weight 0.005·‖Aᵀb‖∞. Each label is +1 or −1. */
    public static SparseLogistic of(SparseMatrix features, double[] labels) {
        if (features.rows() < 1 || features.columns() < 1) {
            throw new IllegalArgumentException("logistic regression needs at least one row and one feature, not "
                    + features.rows() + " and " + features.columns());
        }
        if (labels.length != features.rows()) {
            throw new IllegalArgumentException(features.rows() + " rows need as many labels, not " + labels.length);
        }
        for (int i = 0; i < labels.length; i++) {
            if (Math.abs(labels[i]) != 1) {
                throw new IllegalArgumentException("the label of row " + i + " must be +1 or -1, not " + labels[i]);
            }
        }
        double[] correlation = new double[features.columns()];
        features.multiplyTransposed(labels, correlation);
        if (!Vectors.isFinite(correlation)) {
            throw new IllegalArgumentException("the features are so large that their sums overflow: scale them down");
        }
        return new SparseLogistic(features, labels.clone(), DEFAULT_SHARE * Vectors.normInf(correlation), false, false);
    }

    /** Returns this problem with a weight above 0 on ‖x‖₁, which is used as given with either loss. */
    public SparseLogistic withWeight(double newWeight) {
        if (!(newWeight > 0 && Double.isFinite(newWeight))) {
            throw new IllegalArgumentException("the weight must be finite and above 0, not " + newWeight);
        }
        return new SparseLogistic(features, labels, newWeight, true, mean);
    }

    /** Returns this problem with the mean loss. The default weight is divided by the row count too, so x* stays. */
    public SparseLogistic withMeanLoss() {
        return new SparseLogistic(features, labels, weight, weightIsGiven, true);
    }

    /** Returns A, with one row for each example. */
    public SparseMatrix features() {
        return features;
    }

    /** Returns a copy of the labels. */
    public double[] labels() {
        return labels.clone();
    }

    /** Returns the factor on ‖x‖₁ in the objective. */
    public double weight() {
        return weightIsGiven ? weight : weight * lossFactor();
    }

    /** Returns the factor on the summed loss in the objective: 1, or for the mean loss 1/rows. */
    public double lossFactor() {
        return mean ? 1.0 / features.rows() : 1;
    }

    /** Returns the problem on one row, drawn by a fixed seed, from each group of so many, with the weight in proportion. */
    SparseLogistic oneRowIn(int group) {
        SplittableRandom random = new SplittableRandom(1);
        int[] rows = IntStream.range(0, labels.length / group)
                .map(i -> i * group + random.nextInt(group))
                .toArray();
        int[] starts = new int[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + features.rowEnd(rows[i]) - features.rowStart(rows[i]);
        }
        int[] indices = new int[starts[rows.length]];
        double[] values = new double[indices.length];
        for (int i = 0; i < rows.length; i++) {
            for (int to = starts[i], from = features.rowStart(rows[i]); to < starts[i + 1]; to++, from++) {
                indices[to] = features.column(from);
                values[to] = features.value(from);
            }
        }
        return new SparseLogistic(
                SparseMatrix.ofCsr(rows.length, features.columns(), starts, indices, values),
                Arrays.stream(rows).mapToDouble(i -> labels[i]).toArray(),
                weight() / lossFactor() / group,
                true,
                false);
    }

    LogisticLoss loss() {
        return new LogisticLoss(features, labels, lossFactor());
    }

    @Override
    public Problem problem() {
        LogisticLoss loss = loss();
        return Problem.composite(Proxes.l1(weight()), loss)
                .withLipschitz(run -> loss.lipschitz(run.meter()))
                .withMeasure(() -> new LogisticGap(loss, weight()))
                .withData(this);
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new WorkingSetNewton(), "a logistic regression with an L1 penalty");
    }

    @Override
    public Export export() {
        Map<String, String> options = new HashMap<>(mean ? Map.of("loss", "mean") : Map.of());
        if (weightIsGiven) {
            options.put("weight", Decimals.format(weight));
        }
        return new Export(new Samples(features, labels()), options);
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "sparse logistic regression, %d rows, %d features, %d nonzeros, %sweight %.6g",
                features.rows(),
                features.columns(),
                features.nonzeros(),
                mean ? "mean loss, " : "",
                weight());
    }

    @Override
    public String fingerprint() {
        // The default weight follows from the data, and its last digit from the order of a sum.
        return features.addTo(new Fingerprint().add("sparse logistic regression"))
                .add(labels)
                .add(weightIsGiven ? weight : 0, lossFactor())
                .hex();
    }
}

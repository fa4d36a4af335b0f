package org.npdal.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.KnownEntries;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.family.Raster;
import org.npdal.image.ImageFamily.Model;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Limits;
import org.npdal.matrix.SparseMatrix;
import org.npdal.operator.Boundary;
import org.npdal.operator.Operator;
import org.npdal.operator.Operators;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/**
 * An image to restore. Each colour has its own total variation. x is the image. y has, for each colour, the multipliers
 * of the differences down and then across; for deblurring those of the blurred image follow.
 */
final class Restoration implements Instance, Advised, Exportable, Pictured {
    private static final int BYTES_A_VALUE = 400;

    /** Beyond this, the squares of the data or of the weight leave the range of a double. */
    private static final double LARGEST = 1e60;

    final Model model;
    final double weight;
    final int height;
    final int width;
    final int channels;
    /** The values seen, with NaN in a hole. */
    final double[] data;

    final DoubleSummaryStatistics known;
    private final double blur;
    private final Raster seen;
    private final @Nullable Raster truth;

    Restoration(ImageFamily keys, Raster seen, @Nullable Raster truth) {
        model = keys.model();
        weight = keys.weight();
        blur = model == Model.DEBLUR ? keys.blur() : 0;
        height = seen.height();
        width = seen.width();
        channels = seen.channels();
        data = seen.values();
        known = Arrays.stream(data).filter(value -> !Double.isNaN(value)).summaryStatistics();
        this.seen = seen;
        this.truth = truth;
        if (known.getCount() == 0) {
            throw new IllegalArgumentException("every pixel is a hole, so there is nothing to inpaint from");
        }
        double size = Math.max(known.getMax(), -known.getMin());
        if (Math.max(size, weight) > LARGEST || Math.min(size == 0 ? 1 : size, weight) < 1 / LARGEST) {
            throw new IllegalArgumentException(
                    "the weight and the largest value must lie between 1e-60 and 1e60, but are " + weight + " and "
                            + size + "; rescale them");
        }
    }

    static void requireMemory(Model model, long values) {
        Limits.entries((double) values, (model == Model.DEBLUR ? 2 : 1) * BYTES_A_VALUE);
        Limits.dimension(values, "pixels");
    }

    /** Returns the blur of one colour. It is symmetric, keeps a constant image, and so has the norm 1. */
    static Operator gaussian(double deviation, int height, int width) {
        int radius = (int) Math.ceil(3 * deviation);
        double[] line = new double[2 * radius + 1];
        Arrays.setAll(line, t -> StrictMath.exp(-StrictMath.pow((t - radius) / deviation, 2) / 2));
        double sum = Arrays.stream(line).sum();
        double[][] kernel = new double[line.length][];
        Arrays.setAll(
                kernel,
                a -> Arrays.stream(line)
                        .map(entry -> entry * line[a] / (sum * sum))
                        .toArray());
        return Operators.convolution(kernel, height, width, Boundary.MIRROR).withNormBound(1 + 1e-12);
    }

    Operator blurring() {
        return eachColour(gaussian(blur, height, width));
    }

    private Operator eachColour(Operator one) {
        return channels == 1 ? one : Operators.blockDiagonal(one, one, one);
    }

    /** Returns the data with the mean in each hole. */
    double[] filled() {
        double mean = Math.max(known.getMin(), Math.min(known.getAverage(), known.getMax()));
        return Arrays.stream(data)
                .map(value -> Double.isNaN(value) ? mean : value)
                .toArray();
    }

    @Override
    public Problem problem() {
        Operator k = eachColour(Operators.gradient(height, width));
        List<Prox> duals = new ArrayList<>(Collections.nCopies(channels, Proxes.l21Ball(weight, 2)));
        if (model == Model.DEBLUR) {
            k = Operators.stack(k, blurring());
            duals.add(Proxes.squaredL2(1).plusLinear(data));
        }
        int[] sizes = new int[duals.size()];
        Arrays.setAll(sizes, part -> part < channels ? 2 * height * width : data.length);
        Prox g =
                switch (model) {
                    case ROF -> Proxes.squaredL2(1).shifted(data);
                    case L1 -> Proxes.l1(1).shifted(data);
                    case DEBLUR -> Proxes.zero();
                    case INPAINT -> new KnownSquares(data);
                };
        return Problem.saddle(
                        g, Coupling.bilinear(k), sizes.length == 1 ? duals.get(0) : Proxes.separableSum(duals, sizes))
                .withMeasure(() -> new ImageGap(this))
                .withData(this);
    }

    @Override
    public Advice advice(Problem problem) {
        return new Advice(new RelaxedPdhg(), "total variation on a grid");
    }

    @Override
    public List<Panel> picture(Point point) {
        List<Panel> panels = new ArrayList<>();
        panels.add(new Panel.Image("Before", shown(data)));
        panels.add(new Panel.Image("After", shown(point.x())));
        if (truth != null) {
            panels.add(new Panel.Image("Truth", truth));
        }
        return panels;
    }

    @Override
    public Optional<Raster> result(Point point) {
        return Optional.of(shown(point.x()));
    }

    /** A hole is transparent. A matrix in other units than a picture's is stretched from black to white. */
    private Raster shown(double[] values) {
        boolean stretched = truth == null
                && known.getMax() > known.getMin()
                && (known.getMin() < -1 || known.getMax() > 2 || known.getMax() < 1e-5);
        double black = stretched ? known.getMin() : 0;
        double range = stretched ? known.getMax() - black : 1;
        double[] alpha = Arrays.stream(values).anyMatch(Double::isNaN)
                ? Arrays.stream(values, 0, height * width)
                        .map(value -> Double.isNaN(value) ? 0 : 1)
                        .toArray()
                : seen.alpha();
        double[] greys = Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? 0 : (value - black) / range)
                .toArray();
        return new Raster(height, width, greys, alpha, seen.bits());
    }

    @Override
    public Export export() {
        if (channels > 1) {
            throw new IllegalArgumentException("a colour picture is no matrix, so it cannot be exported");
        }
        SparseMatrix.Builder entries = SparseMatrix.builder();
        for (int p = 0; p < data.length; p++) {
            if (!Double.isNaN(data[p])) {
                entries.add(p / width, p % width, model == Model.INPAINT ? 1 : data[p]);
            }
        }
        SparseMatrix matrix = entries.build(height, width);
        Map<String, String> options =
                new TreeMap<>(Map.of("family", "image", "model", modelName(), "weight", "" + weight));
        if (model == Model.DEBLUR) {
            options.put("blur", "" + blur);
        }
        return new Export(
                model == Model.INPAINT
                        ? new KnownEntries(
                                matrix,
                                Arrays.stream(data).filter(Double::isFinite).toArray())
                        : matrix,
                options);
    }

    @Override
    public String describe() {
        return (channels == 1 ? "grey" : "colour") + " image, " + width + " x " + height + ", model " + modelName()
                + ", weight " + Decimals.format(weight);
    }

    @Override
    public String fingerprint() {
        return new Fingerprint()
                .add("image")
                .add(modelName())
                .add(height, width, weight, blur)
                .add(data)
                .hex();
    }

    private String modelName() {
        return model.name().toLowerCase(Locale.ROOT);
    }
}

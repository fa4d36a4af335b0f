package org.npdal.image;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.family.KnownEntries;
import org.npdal.family.Raster;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Parameter;

/** The family {@code image}: a damaged phantom, a picture or a matrix, restored by total variation. */
public record ImageFamily(
        @ForFiles @Parameter("what is to be undone: Gaussian noise, outliers, blur or holes")
        Model model,

        @ForFiles
        @Parameter(value = "the weight of the total variation; its default follows the model", range = "(0,inf)")
        double weight,

        @ForFiles @Parameter(value = "for deblur: the Gaussian's standard deviation, in pixels", range = "(0,50]")
        double blur,

        @Parameter(value = "the phantom's height and width", range = "[1,20000]")
        int n,

        @Parameter(value = "the Gaussian noise's standard deviation; its default follows the model", range = "[0,inf)")
        double noise,

        @Parameter(value = "the share of outliers for l1, and of holes for inpaint", range = "[0,1)")
        double damage,

        @Parameter("picks the noise and the damage") long seed)
        implements Family {
    /** Refuses a size that the heap cannot hold. */
    public ImageFamily {
        Restoration.requireMemory(model, (long) n * n);
    }

    /** The defaults. */
    public ImageFamily() {
        this(Model.ROF, 0.1, 1.5, 128, 0.1, 0.3, 1);
    }

    @Override
    public String summary() {
        return "denoising, deblurring or inpainting by total variation";
    }

    @Override
    public Map<String, ?> impliedDefaults() {
        return switch (model) {
            case ROF -> Map.of("weight", 0.1, "noise", 0.1);
            case L1 -> Map.of("weight", 0.7, "noise", 0.0);
            case DEBLUR -> Map.of("weight", 0.002, "noise", 0.01);
            case INPAINT -> Map.of("weight", 0.01, "noise", 0.01);
        };
    }

    @Override
    public Instance generate(Environment environment) {
        double[] truth = Phantom.draw(n);
        double[] seen = truth.clone();
        if (model == Model.DEBLUR) {
            Restoration.gaussian(blur, n, n).multiply(truth, seen);
        }
        Random random = new Random(seed);
        for (int p = 0; p < seen.length; p++) {
            seen[p] += noise * random.nextGaussian();
            // The first pixel is spared, so that one is known.
            if ((model == Model.L1 || model == Model.INPAINT) && random.nextDouble() < damage && p > 0) {
                seen[p] = model == Model.L1 ? random.nextDouble() : Double.NaN;
            }
        }
        return new Restoration(this, new Raster(n, n, seen), new Raster(n, n, truth));
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.PICTURE, Data.Kind.MATRIX);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.PICTURE;
    }

    @Override
    public Instance read(Data data) {
        Raster seen = data.kind() == Data.Kind.PICTURE ? picture(data) : matrix(data);
        if (model == Model.INPAINT && Arrays.stream(seen.values()).noneMatch(Double::isNaN)) {
            data.environment()
                    .notices()
                    .accept("there is no hole to inpaint: holes are wholly transparent pixels, or a matrix's gaps");
        }
        return new Restoration(this, seen, null);
    }

    private Raster picture(Data data) {
        Raster given = data.as(Raster.class);
        Restoration.requireMemory(model, given.values().length);
        double[] alpha = given.alpha();
        if (model != Model.INPAINT || alpha.length == 0) {
            return given;
        }
        double[] values = given.values();
        Arrays.setAll(values, k -> alpha[k % alpha.length] == 0 ? Double.NaN : values[k]);
        return new Raster(given.height(), given.width(), values, new double[0], given.bits());
    }

    private Raster matrix(Data data) {
        KnownEntries known = model == Model.INPAINT ? data.knownEntries() : null;
        SparseMatrix places = known == null ? data.matrix() : known.mask();
        Restoration.requireMemory(model, (long) places.rows() * places.columns());
        double[] values = new double[places.rows() * places.columns()];
        Arrays.fill(values, known == null ? 0 : Double.NaN);
        for (int i = 0; i < places.rows(); i++) {
            for (int k = places.rowStart(i); k < places.rowEnd(i); k++) {
                values[i * places.columns() + places.column(k)] = known == null ? places.value(k) : known.values()[k];
            }
        }
        return new Raster(places.rows(), places.columns(), values);
    }

    /** The term beside weight·TV(u), for the data f. */
    public enum Model {
        /** ½‖u − f‖², after Rudin, Osher and Fatemi. */
        ROF,
        /** ‖u − f‖₁. */
        L1,
        /** ½‖Bu − f‖², for a Gaussian blur B. */
        DEBLUR,
        /** ½‖u − f‖² over the pixels that are known. */
        INPAINT
    }
}

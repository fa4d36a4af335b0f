import java.util.Random;
import org.npdal.family.Family;
import org.npdal.instance.*;
import org.npdal.method.Parameter;
import org.npdal.operator.*;
import org.npdal.problem.Problem;
import org.npdal.prox.Proxes;

/** Finds a few spikes from their blurred and noisy image b: min weight·‖x‖₁ + ½‖Kx − b‖². */
public record Deconvolution(
        @Parameter(value = "the signal's length", range = "[1,inf)")
        int n,

        @Parameter(value = "the weight of the L1 norm", range = "(0,inf)")
        double weight,

        @Parameter("picks the instance") long seed)
        implements Family {
    private static final double[] KERNEL = {0.4, 0.3, 0.15, 0.1, 0.05};

    public Deconvolution() {
        this(100, 0.01, 1);
    }

    @Override
    public Instance generate(Environment environment) {
        Operator k = Operators.of(n, n, (x, out) -> blur(x, out, -1), (y, out) -> blur(y, out, 1));
        Random random = new Random(seed);
        double[] b = new double[n];
        k.multiply(random.doubles(n).map(u -> u < 0.05 ? 1 + 20 * u : 0).toArray(), b);
        for (int i = 0; i < n; i++) {
            b[i] += 0.01 * random.nextGaussian();
        }
        return instance(Problem.primal(Proxes.l1(weight), Proxes.squaredL2(1).shifted(b), k));
    }

    /** Convolves around a circle. The transpose runs the other way. */
    private void blur(double[] in, double[] out, int way) {
        for (int i = 0; i < n; i++) {
            out[i] = 0;
            for (int j = 0; j < KERNEL.length; j++) {
                out[i] += KERNEL[j] * in[Math.floorMod(i + way * j, n)];
            }
        }
    }
}

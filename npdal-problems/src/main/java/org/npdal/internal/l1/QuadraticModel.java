package org.npdal.internal.l1;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.npdal.internal.krylov.ConjugateGradients;
import org.npdal.linalg.Vectors;

/**
 * Minimises ⟨g, z − x⟩ + ⟨z − x, H(z − x)⟩/2 + penalty(z) over z. Coordinate descent finds the signs. Where it then
 * crawls, as it does on correlated columns, conjugate gradients take over for the entries that are not 0.
 */
public final class QuadraticModel {
    private static final int MOST_PRODUCTS = 1000;

    /** A sweep crawls if it leaves more than this share of the squared violation. */
    private static final double CRAWL = 0.3;

    /** How many entries may reach 0 before conjugate gradients hand back to a sweep. */
    private static final int MOST_RESTARTS = 10;

    /** The signs have settled once a sweep changes at most this share of them. */
    private static final double CHANGES = 0.005;

    /** Raises the diagonal by this share, so that the model has one minimum even with duplicate columns. */
    private static final double DAMPING = 1e-12;

    private final double[] x;
    private final double[] gradient;
    private final Penalty penalty;
    private final double[] z;
    private final double[] diagonal;
    private final double[] residual;
    private final double[] direction;
    private final double[] bent;
    private final int[] order;
    private final int[] face;
    private double[] image = {};
    private double[] directionImage = {};
    private int signChanges;
    private int products;

    /** Holds x and the gradient, whose entries may change between calls. */
    public QuadraticModel(double[] x, double[] gradient, Penalty penalty) {
        this.x = x;
        this.gradient = gradient;
        this.penalty = penalty;
        z = new double[x.length];
        diagonal = new double[x.length];
        residual = new double[x.length];
        direction = new double[x.length];
        bent = new double[x.length];
        order = new int[x.length];
        face = new int[x.length];
        Arrays.setAll(order, j -> j);
    }

    /** Returns the sweeps and conjugate gradient steps of the last call. */
    public int products() {
        return products;
    }

    /** Returns a z at which the violation has fallen by the forcing factor, in a buffer that the next call reuses. */
    public double[] minimise(Gram hessian, double forcing, long seed) {
        if (image.length != hessian.imageSize()) {
            image = new double[hessian.imageSize()];
            directionImage = new double[image.length];
        }
        Arrays.fill(image, 0);
        Vectors.copy(z, x);
        double before = 0;
        for (int j = 0; j < z.length; j++) {
            diagonal[j] = Math.max(hessian.diagonal(j) * (1 + DAMPING) + penalty.ridge(), Double.MIN_NORMAL);
            double violation = penalty.violation(x[j], gradient[j]);
            before += violation * violation / diagonal[j];
        }
        double target = forcing * forcing * before;
        SplittableRandom random = new SplittableRandom(seed);
        products = 0;
        while (products < MOST_PRODUCTS) {
            double after = sweep(hessian, random);
            if (!(after > target)) {
                break;
            }
            if (products > 2 && after > CRAWL * before && signChanges <= CHANGES * z.length) {
                ConjugateGradients.minimise(new Face(hessian, target / 2), residual, diagonal, direction);
            }
            before = after;
        }
        return z;
    }

    private double slope(Gram hessian, int j) {
        return gradient[j] + hessian.read(j, image) + DAMPING * diagonal[j] * (z[j] - x[j]);
    }

    /** Minimises over each entry in a random order. Returns the sum of the squared violations over the diagonal. */
    private double sweep(Gram hessian, SplittableRandom random) {
        double sum = 0;
        signChanges = 0;
        products++;
        for (int left = order.length; left > 0; left--) {
            int pick = random.nextInt(left);
            int j = order[pick];
            order[pick] = order[left - 1];
            order[left - 1] = j;
            double slope = slope(hessian, j);
            double violation = penalty.violation(z[j], slope);
            if (violation > 0) {
                sum += violation * violation / diagonal[j];
                double next = penalty.minimiser(z[j], slope, diagonal[j]);
                signChanges += Math.signum(next) == Math.signum(z[j]) ? 0 : 1;
                hessian.add(j, next - z[j], image);
                z[j] = next;
            }
        }
        return sum;
    }

    /** The model with the signs held. An entry that reaches 0 stays there, and the others start afresh. */
    private final class Face implements ConjugateGradients.Quadratic {
        private final Gram hessian;
        private final double target;
        private int size;
        private int restarts;

        Face(Gram hessian, double target) {
            this.hessian = hessian;
            this.target = target;
            Arrays.fill(residual, 0);
            for (int j = 0; j < z.length; j++) {
                if (z[j] != 0) {
                    face[size++] = j;
                    residual[j] = -penalty.slopeWithLoss(z[j], slope(hessian, j));
                }
            }
        }

        @Override
        public boolean goesOn(double squaredResidual) {
            return squaredResidual > target && restarts <= MOST_RESTARTS && products < MOST_PRODUCTS;
        }

        @Override
        public double curvature(double[] along) {
            Arrays.fill(directionImage, 0);
            for (int k = 0; k < size; k++) {
                hessian.add(face[k], along[face[k]], directionImage);
            }
            double curvature = 0;
            for (int k = 0; k < size; k++) {
                int j = face[k];
                bent[j] = hessian.read(j, directionImage) + (DAMPING * diagonal[j] + penalty.ridge()) * along[j];
                curvature += bent[j] * along[j];
            }
            return curvature;
        }

        @Override
        public boolean advance(double[] along, double fullLength) {
            double length = fullLength;
            int blocking = -1;
            for (int k = 0; k < size; k++) {
                double reach = -z[face[k]] / along[face[k]];
                if (reach > 0 && reach < length) {
                    length = reach;
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                z[face[k]] += length * along[face[k]];
                residual[face[k]] -= length * bent[face[k]];
            }
            Vectors.add(image, image, length, directionImage);
            products++;
            if (blocking >= 0) {
                z[face[blocking]] = 0;
                residual[face[blocking]] = 0;
                face[blocking] = face[--size];
                restarts++;
            }
            return blocking < 0;
        }
    }
}

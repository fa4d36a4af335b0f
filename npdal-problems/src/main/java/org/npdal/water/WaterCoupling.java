package org.npdal.water;

import org.npdal.linalg.Vectors;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;

/** The capacity of the channels. It is defined while σ + x and σ + x + gain·y are above 0. */
record WaterCoupling(Channels channels) implements Coupling {
    /** Below this, u − log(1 + u) is taken from its series. */
    private static final double SMALL = 1e-4;

    @Override
    public int primalSize() {
        return channels.size();
    }

    @Override
    public int dualSize() {
        return channels.size();
    }

    /** Nothing can be done once for all y, so each call pays for itself. */
    @Override
    public Cost cost() {
        return new Cost(0, 0.5, 0.5, 0.5);
    }

    @Override
    public Evaluation newEvaluation() {
        double[] gain = channels.gain();
        double[] sigma = channels.sigma();
        double[] here = new double[channels.size()];
        return new Evaluation() {
            @Override
            public void moveTo(double[] x) {
                Vectors.copy(here, x);
            }

            @Override
            public double value(double[] y) {
                return channels.capacity(here, y);
            }

            @Override
            public void gradientX(double[] y, double[] out) {
                for (int i = 0; i < y.length; i++) {
                    out[i] = -Channels.harm(gain[i] * y[i], sigma[i] + here[i]);
                }
            }

            @Override
            public void gradientY(double[] y, double[] out) {
                for (int i = 0; i < y.length; i++) {
                    out[i] = slope(i, y);
                }
            }

            @Override
            public double exactLinearizationError(double[] from, double[] to) {
                double sum = 0;
                for (int i = 0; i < from.length; i++) {
                    double u = slope(i, from) * (to[i] - from[i]);
                    sum += Math.abs(u) < SMALL ? u * u * (0.5 - u * (1.0 / 3 - u / 4)) : u - Math.log1p(u);
                }
                return sum;
            }

            private double slope(int i, double[] y) {
                return gain[i] / (sigma[i] + here[i] + gain[i] * y[i]);
            }
        };
    }
}

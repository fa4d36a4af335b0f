package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.combine;
import static org.npdal.linalg.Vectors.copy;

import java.util.Set;
import org.npdal.method.Iteration;
import org.npdal.method.Method;
import org.npdal.method.Parameter;
import org.npdal.parts.Bilinear;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;

/** Methods with fixed steps, as a user would write them: with no theorem, and no declared state. */
final class Textbook {
    private Textbook() {}

    interface Composite extends Method {
        @Override
        default Set<Structure> needs() {
            return Set.of(Structure.COMPOSITE, Structure.LIPSCHITZ_GRADIENT);
        }
    }

    /** Writes from − step·∇h(from). */
    static void descend(Problem problem, double step, double[] from, double[] out) {
        double[] gradient = new double[from.length];
        problem.coupling().at(from).gradientX(new double[0], gradient);
        add(out, from, -step, gradient);
    }

    /** The gradient method, with or without a prox, and with a heavy ball's momentum. */
    record Gradient(double step, boolean prox, double momentum) implements Composite {
        @Override
        public Iteration start(Problem problem, Point start) {
            double[] old = start.x().clone();
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    tau = step / problem.lipschitz();
                    double[] push = x.clone();
                    combine(push, momentum, x, -momentum, old);
                    copy(old, x);
                    descend(problem, tau, old, x);
                    add(x, x, 1, push);
                    if (prox) {
                        problem.g().apply(tau, x);
                    }
                }
            };
        }
    }

    record ProximalPoint(double step) implements Composite {
        @Override
        public Iteration start(Problem problem, Point start) {
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    tau = step;
                    problem.g().apply(tau, x);
                }
            };
        }
    }

    /** Nesterov's, with the momentum k/(k + 3). */
    record FastGradient(boolean prox) implements Composite {
        @Override
        public Iteration start(Problem problem, Point start) {
            double[] w = start.x().clone();
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    tau = 1 / problem.lipschitz();
                    double[] old = x.clone();
                    descend(problem, tau, w, x);
                    if (prox) {
                        problem.g().apply(tau, x);
                    }
                    double momentum = steps() / (steps() + 3.0);
                    combine(w, 1 + momentum, x, -momentum, old);
                }
            };
        }
    }

    /** Kim and Fessler's OGM, or their OGM-G, for so many steps. */
    record Optimized(int horizon, boolean forGradient) implements Composite {
        @Override
        public Iteration start(Problem problem, Point start) {
            double[] theta = new double[horizon + 1];
            theta[0] = 1;
            for (int k = 1; k <= horizon; k++) {
                theta[k] = (1 + Math.sqrt(1 + (k == horizon ? 8 : 4) * theta[k - 1] * theta[k - 1])) / 2;
            }
            double[] z = start.x().clone();
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    tau = 1 / problem.lipschitz();
                    int k = (int) steps();
                    double now = theta[forGradient ? horizon - k : k];
                    double next = theta[forGradient ? horizon - k - 1 : k + 1];
                    double second = forGradient ? (2 * next - 1) / (2 * now - 1) : now / next;
                    double first = second * (now - 1) / now;
                    double[] old = z.clone();
                    descend(problem, tau, x, z);
                    combine(x, 1 + first + second, z, -second, x);
                    add(x, x, -first, old);
                }
            };
        }
    }

    /** PDHG with the extrapolation θ, which is the Arrow–Hurwicz method for θ = 0. It may pull x toward 0. */
    record Pdhg(
            @Parameter(value = "tau sigma |K|^2", range = "(0,1]")
            double product,

            double theta,
            double pull) implements Method {
        @Override
        public Set<Structure> needs() {
            return Set.of(Structure.BILINEAR);
        }

        @Override
        public Iteration start(Problem problem, Point start) {
            Bilinear k = new Bilinear(problem);
            return new Iteration(problem, start) {
                @Override
                protected void step() {
                    tau = Math.sqrt(product) * k.criticalStep(1);
                    double[] ahead = x.clone();
                    double[] kty = x.clone();
                    double[] kx = y.clone();
                    k.multiplyTransposed(y, kty);
                    combine(x, 1 - pull, x, -tau, kty);
                    problem.g().apply(tau, x);
                    combine(ahead, 1 + theta, x, -theta, ahead);
                    k.multiply(ahead, kx);
                    add(y, y, tau, kx);
                    problem.fStar().apply(tau, y);
                }
            };
        }
    }
}

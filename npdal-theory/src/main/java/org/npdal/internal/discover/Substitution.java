package org.npdal.internal.discover;

import static org.npdal.linalg.Vectors.add;
import static org.npdal.linalg.Vectors.minus;
import static org.npdal.linalg.Vectors.normInf;

import java.util.ArrayList;
import java.util.List;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Side;

/** Some calls, rewritten for a narrower class of problems: one in which certain vectors are 0. */
final class Substitution {
    private final Calls original;
    private final List<List<double[]>> zeros = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<Convex> absent = new ArrayList<>();
    private double modulus;

    Substitution(Calls original) {
        this.original = original;
    }

    /** Makes a function 0 everywhere. */
    Substitution without(Convex function) {
        absent.add(function);
        return vanish(function.side, function.samples(original).get(0).slope());
    }

    /** Makes h strongly convex. Its samples are then those of h − modulus·‖x − u‖²/2, which is any convex function. */
    Substitution withModulus(double ofH) {
        modulus = ofH;
        return this;
    }

    /** Moves the saddle point, and every slope there, to 0. That changes no run of a method that ignores the origin. */
    Substitution centred() {
        Memory.sides(original).forEach(side -> vanish(side, Memory.anchor(original, side)));
        for (Convex function : Convex.values()) {
            function.samples(original).stream().limit(1).forEach(sample -> vanish(function.side, sample.slope()));
        }
        return this;
    }

    private Substitution vanish(Side side, double[] formula) {
        double[] zero = apply(side, formula);
        if (normInf(zero) > 1e-12 * normInf(formula)) {
            zeros.get(side.index()).add(zero);
        }
        return this;
    }

    /** Returns a formula without the symbols that the zeros determine. */
    double[] apply(Side side, double[] formula) {
        double[] rest = formula.clone();
        for (double[] zero : rest.length == 0 ? List.<double[]>of() : zeros.get(side.index())) {
            int pivot = 0;
            while (Math.abs(zero[pivot]) < normInf(zero)) {
                pivot++;
            }
            add(rest, rest, -rest[pivot] / zero[pivot], zero);
            rest[pivot] = 0;
        }
        return rest;
    }

    Calls calls() {
        List<Calls.Product> products = original.products().stream()
                .map(product -> new Calls.Product(
                        product.name(),
                        product.side(),
                        apply(product.side(), product.vector()),
                        apply(product.side().other(), product.image())))
                .filter(product -> normInf(product.vector()) > 0)
                .toList();
        Calls.Constants known = original.constants();
        return new Calls(
                original.kind(),
                new Calls.Constants(known.modulus(), known.dualModulus(), known.norm(), known.lipschitz() - modulus),
                original.x(),
                original.y(),
                original.values(),
                samples(Convex.G),
                samples(Convex.F_STAR),
                samples(Convex.H),
                List.of(),
                products);
    }

    private List<Calls.Sample> samples(Convex function) {
        List<Calls.Sample> samples = new ArrayList<>();
        for (Calls.Sample sample : absent.contains(function) ? List.<Calls.Sample>of() : function.samples(original)) {
            double[] slope = sample.slope().clone();
            if (function == Convex.H) {
                add(slope, slope, -modulus, minus(sample.point(), Memory.anchor(original, Side.X)));
            }
            samples.add(new Calls.Sample(
                    sample.name(), apply(function.side, sample.point()), apply(function.side, slope), sample.value()));
        }
        return samples;
    }
}

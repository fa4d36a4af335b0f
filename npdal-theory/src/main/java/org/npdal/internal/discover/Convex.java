package org.npdal.internal.discover;

import java.util.List;
import org.npdal.internal.certificate.Calls;
import org.npdal.internal.certificate.Side;

/** One of a problem's convex functions. In a window at a saddle point, its first sample is there. */
enum Convex {
    G("g", "dg", Side.X, "the prox of g"),
    H("h", "gradh", Side.X, "the gradient of h"),
    F_STAR("f*", "df*", Side.Y, "the prox of f*");

    final String name;
    final String slope;
    final Side side;
    final String oracle;

    Convex(String name, String slope, Side side, String oracle) {
        this.name = name;
        this.slope = slope;
        this.side = side;
        this.oracle = oracle;
    }

    List<Calls.Sample> samples(Calls calls) {
        return switch (this) {
            case G -> calls.g();
            case H -> calls.h();
            case F_STAR -> calls.fStar();
        };
    }

    /** Returns the samples at which the steps got a slope. */
    List<Calls.Sample> called(Calls calls) {
        return samples(calls).stream()
                .skip(1)
                .filter(sample -> sample.slope().length > 0)
                .toList();
    }

    /** Returns whether the problem has this function, and the steps do without it. */
    boolean isIgnored(Calls calls) {
        return !samples(calls).isEmpty() && called(calls).isEmpty();
    }

    Calls.Sample at(Calls calls, double[] point) {
        return samples(calls).stream()
                .filter(sample -> Memory.same(sample.point(), point))
                .findFirst()
                .orElseThrow();
    }
}

package org.npdal.prox;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A function of six entries, beside its textbook value and a prox that is found by searching along one variable. */
record SlowFunction(
        String name, Prox fast, ToDoubleFunction<double[]> value, BiFunction<Double, double[], double[]> prox) {
    static final int SIZE = 6;
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double FAR = 100;
    private static final double[] LOWER = {-1, 0, -INF, 2, -INF, 0.5};
    private static final double[] UPPER = {1, INF, -0.3, 2, INF, 0.7};
    private static final double[] POINT = {1, -2, 0, 0.5, 3, -0.1};

    static List<SlowFunction> all() {
        SlowFunction norm = l2(0.8);
        return List.of(
                separable("zero", Proxes.zero(), x -> 0),
                box("box", Proxes.box(-0.5, 2), i -> -0.5, i -> 2),
                box("box by entry", Proxes.box(LOWER, UPPER), i -> LOWER[i], i -> UPPER[i]),
                box("orthant", Proxes.orthant(), i -> 0, i -> INF),
                box("singleton", Proxes.singleton(POINT), i -> POINT[i], i -> POINT[i]),
                box("lInfBall", Proxes.lInfBall(0.7), i -> -0.7, i -> 0.7),
                simplex(1),
                simplex(7.5),
                l1Ball(4),
                l2Ball(3),
                halfSpace(),
                cone(),
                separable("l1", Proxes.l1(0.6), x -> 0.6 * Math.abs(x)),
                norm,
                separable("squaredL2", Proxes.squaredL2(3), x -> 1.5 * x * x),
                separable("elasticNet", Proxes.elasticNet(0.6, 3), x -> 0.6 * Math.abs(x) + 1.5 * x * x),
                separable("huber", Proxes.huber(2), x -> Math.abs(x) < 2 ? x * x / 2 : 2 * Math.abs(x) - 2),
                separable("hinge", Proxes.hinge(), x -> Math.max(0, 1 - x)),
                split("groupL2", Proxes.groupL2(0.8, 2, 0, 4), norm, norm),
                split(
                        "separableSum",
                        Proxes.separableSum(List.of(Proxes.simplex(), Proxes.secondOrderCone()), 2, 4),
                        simplex(1),
                        cone()));
    }

    @Override
    public String toString() {
        return name;
    }

    static double[] each(int size, IntToDoubleFunction entry) {
        return IntStream.range(0, size).mapToDouble(entry).toArray();
    }

    static double sum(double[] x, DoubleUnaryOperator term) {
        return Arrays.stream(x).map(term).sum();
    }

    private static double length(double[] x) {
        return Math.sqrt(sum(x, e -> e * e));
    }

    private static double[] times(double factor, double[] x) {
        return each(x.length, i -> factor * x[i]);
    }

    private static double zeroIf(double excess) {
        return excess <= 1e-9 ? 0 : INF;
    }

    private static double argmin(double from, double to, DoubleUnaryOperator unimodal) {
        double low = Math.max(from, -FAR);
        double high = Math.min(to, FAR);
        for (int round = 0; round < 80; round++) {
            double third = (high - low) / 3;
            if (unimodal.applyAsDouble(low + third) <= unimodal.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return low;
    }

    private static double square(double x) {
        return x * x;
    }

    private static SlowFunction separable(String name, Prox fast, DoubleUnaryOperator term) {
        return new SlowFunction(
                name,
                fast,
                x -> sum(x, term),
                (t, v) ->
                        each(v.length, i -> argmin(-INF, INF, u -> 2 * t * term.applyAsDouble(u) + square(u - v[i]))));
    }

    private static SlowFunction box(String name, Prox fast, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        return new SlowFunction(
                name,
                fast,
                x -> sum(
                        each(SIZE, i -> Math.max(lower.applyAsDouble(i) - x[i], x[i] - upper.applyAsDouble(i))),
                        SlowFunction::zeroIf),
                (t, v) ->
                        each(SIZE, i -> argmin(lower.applyAsDouble(i), upper.applyAsDouble(i), u -> square(u - v[i]))));
    }

    private static SlowFunction simplex(double total) {
        return new SlowFunction(
                "simplex " + total,
                Proxes.simplex(total),
                x -> zeroIf(Math.abs(sum(x, e -> e) - total) + sum(x, e -> Math.max(-e, 0))),
                (t, v) -> {
                    double cut = argmin(-INF, INF, c -> Math.abs(sum(v, e -> Math.max(e - c, 0)) - total));
                    return each(v.length, i -> Math.max(v[i] - cut, 0));
                });
    }

    private static SlowFunction l1Ball(double radius) {
        return new SlowFunction("l1Ball", Proxes.l1Ball(radius), x -> zeroIf(sum(x, Math::abs) - radius), (t, v) -> {
            double cut = argmin(0, INF, c -> Math.abs(sum(v, e -> Math.max(Math.abs(e) - c, 0)) - radius));
            return each(v.length, i -> Math.signum(v[i]) * Math.max(Math.abs(v[i]) - cut, 0));
        });
    }

    private static SlowFunction l2Ball(double radius) {
        return new SlowFunction(
                "l2Ball",
                Proxes.l2Ball(radius),
                x -> zeroIf(length(x) - radius),
                (t, v) -> times(argmin(0, radius, r -> square(r - length(v))) / length(v), v));
    }

    private static SlowFunction l2(double weight) {
        return new SlowFunction(
                "l2",
                Proxes.l2(weight),
                x -> weight * length(x),
                (t, v) -> times(argmin(0, INF, r -> 2 * t * weight * r + square(r - length(v))) / length(v), v));
    }

    private static SlowFunction halfSpace() {
        ToDoubleFunction<double[]> excess = x -> sum(each(SIZE, i -> POINT[i] * x[i]), e -> e) - 1.5;
        return new SlowFunction(
                "halfSpace", Proxes.halfSpace(POINT, 1.5), x -> zeroIf(excess.applyAsDouble(x)), (t, v) -> {
                    double back =
                            argmin(0, INF, s -> square(excess.applyAsDouble(each(SIZE, i -> v[i] - s * POINT[i]))));
                    return each(SIZE, i -> v[i] - back * POINT[i]);
                });
    }

    private static SlowFunction cone() {
        ToDoubleFunction<double[]> radius = x -> length(Arrays.copyOfRange(x, 1, x.length));
        return new SlowFunction(
                "secondOrderCone", Proxes.secondOrderCone(), x -> zeroIf(radius.applyAsDouble(x) - x[0]), (t, v) -> {
                    double r = radius.applyAsDouble(v);
                    double height = argmin(0, INF, h -> square(h - v[0]) + square(Math.max(r - h, 0)));
                    return each(v.length, i -> i == 0 ? height : v[i] * Math.min(1, height / r));
                });
    }

    private static SlowFunction split(String name, Prox fast, SlowFunction head, SlowFunction tail) {
        return new SlowFunction(
                name,
                fast,
                x -> head.value.applyAsDouble(Arrays.copyOf(x, 2))
                        + tail.value.applyAsDouble(Arrays.copyOfRange(x, 2, SIZE)),
                (t, v) -> {
                    double[] first = head.prox.apply(t, Arrays.copyOf(v, 2));
                    double[] second = tail.prox.apply(t, Arrays.copyOfRange(v, 2, SIZE));
                    return each(SIZE, i -> i < 2 ? first[i] : second[i - 2]);
                });
    }
}

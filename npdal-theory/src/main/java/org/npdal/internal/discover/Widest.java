package org.npdal.internal.discover;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.npdal.internal.prove.ProofText;
import org.npdal.method.Method;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.method.Range;
import org.npdal.method.Setting;

/** Looks for the largest value of one parameter at which a method still has a proof, by bisection. */
public final class Widest {
    private static final double PRECISION = 1e-4;
    private static final int MOST_LEAPS = 10;
    /** Where to look for a first proof, as multiples of the distance from the lower end to the given value. */
    private static final double[] FIRST_TRIES = {1, 0.9, 0.5, 0.25, 0.1, 0.01, 1.5, 2, 4, 10};
    /** Where to look again, at more cost. */
    private static final double[] SECOND_TRIES = {1, 0.25};
    /** A full verdict sees more than a glance, and may need a smaller value. */
    private static final double[] RETREATS = {0, 3e-4, 3e-3, 3e-2, 0.1};

    private final Method method;
    private final Setting setting;
    private final double top;

    /** What stopped the search. */
    public enum Limit {
        /** A value just above has no proof that the prover can find. */
        PROOF,
        /** The parameter's range ends, or the method's constructor refuses more. */
        RANGE,
        /** Every value that was tried has a proof. */
        NONE
    }

    /**
     * A value with a proof.
     *
     * @param next the least value above it that failed, or NaN
     */
    public record Edge(double value, double next, Limit limit) {}

    /**
     * Prepares a search. It refuses a key that the method does not have, or that is no real number.
     *
     * @param pastRange whether to go beyond the declared range, which is that of the declared theorem
     */
    public Widest(Method method, String key, boolean pastRange) {
        List<Setting> settings = Parameters.of(method);
        if (settings.isEmpty()) {
            throw new IllegalArgumentException(method.name() + " has no parameters, so " + key + " cannot be widened:"
                    + " parameters are the components of a record");
        }
        this.method = method;
        setting = settings.stream()
                .filter(known -> known.key().equals(key))
                .findFirst()
                .or(() -> settings.stream()
                        .filter(known -> Names.same(known.key(), key))
                        .findFirst())
                .orElseThrow(() -> Names.unknown(
                        method.name() + " parameter",
                        key,
                        settings.stream().map(Setting::key).toList()));
        if (setting.type() != double.class && setting.type() != OptionalDouble.class) {
            throw new IllegalArgumentException(
                    "only a real number can be widened, and " + setting.key() + " takes " + setting.accepted());
        }
        Range range = setting.range();
        double open = range.includesUpper() ? 0 : PRECISION * Math.max(Math.abs(range.upper()), PRECISION);
        top = pastRange || Double.isInfinite(range.upper()) ? Double.POSITIVE_INFINITY : range.upper() - open;
    }

    /** Returns the parameter, with its given value. */
    public Setting setting() {
        return setting;
    }

    /**
     * Returns the edge above the first value that has a proof.
     *
     * @param cheap finds most proofs, and gives up quickly
     * @param glance finds all that the verdict does
     * @param verdict has the last word, and is last called at the edge
     */
    public Optional<Edge> search(Predicate<Method> cheap, Predicate<Method> glance, Predicate<Method> verdict) {
        double given = setting.value() instanceof Double value && Double.isFinite(value) ? value : 1;
        double lower = setting.range().lower();
        double base = Double.isFinite(lower) ? lower : given > 0 ? 0 : given - 1;
        double span = given > base ? given - base : Math.min(1, (top - base) / 4);
        Predicate<Double> seems = value -> at(value).filter(glance).isPresent();
        DoubleUnaryOperator tried = share -> share == 1 && given >= base ? given : rounded(base + share * span);
        OptionalDouble first = Arrays.stream(FIRST_TRIES)
                .map(tried)
                .filter(value -> value <= top && at(value).filter(cheap).isPresent())
                .findFirst();
        if (first.isEmpty()) {
            first = Arrays.stream(SECOND_TRIES)
                    .map(tried)
                    .filter(value -> value <= top && seems.test(value))
                    .findFirst();
        }
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Edge edge = climb(
                first.getAsDouble(), span, value -> at(value).filter(cheap).isPresent());
        if (edge.limit == Limit.PROOF && seems.test(edge.next)) {
            edge = climb(edge.next, span, seems);
        }
        double failed = edge.next;
        for (double retreat : RETREATS) {
            double value = retreat == 0 ? edge.value : rounded(edge.value - retreat * (edge.value - base));
            if (at(value).filter(verdict).isPresent()) {
                return Optional.of(retreat == 0 ? edge : new Edge(value, failed, Limit.PROOF));
            }
            failed = value;
        }
        return Optional.empty();
    }

    private Edge climb(double from, double span, Predicate<Double> seems) {
        double good = from;
        double bad = Double.NaN;
        for (int leap = 0; Double.isNaN(bad); leap++) {
            if (good >= top || leap == MOST_LEAPS) {
                return new Edge(good, Double.NaN, good >= top ? Limit.RANGE : Limit.NONE);
            }
            double next = Math.min(top, rounded(good + span * Math.pow(4, leap) / 2));
            if (seems.test(next)) {
                good = next;
            } else {
                bad = next;
            }
        }
        while (bad - good > PRECISION * Math.max(Math.abs(good), PRECISION * span)) {
            double middle = rounded((good + bad) / 2);
            if (seems.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return new Edge(good, bad, at(bad).isPresent() ? Limit.PROOF : Limit.RANGE);
    }

    /** Returns the method with this value, unless its constructor refuses that. */
    public Optional<Method> at(double value) {
        Map<String, Object> changes = new HashMap<>();
        // Such a method refuses what its published theorem does not cover, which is what the search is for.
        if (Parameters.values(method).get("unproven") instanceof Boolean) {
            changes.put("unproven", true);
        }
        try {
            if (value > 0
                    && value >= setting.range().upper()
                    && !setting.range().contains(value)) {
                return pastRange(method.with(changes), value);
            }
            changes.put(setting.key(), value);
            return Optional.of(method.with(changes));
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    private Optional<Method> pastRange(Method owner, double value) {
        RecordComponent[] components = owner.getClass().getRecordComponents();
        Object[] arguments = new Object[components.length];
        boolean found = false;
        try {
            for (int i = 0; i < components.length; i++) {
                components[i].getAccessor().setAccessible(true);
                arguments[i] = components[i].getAccessor().invoke(owner);
                String name = components[i].getName();
                if (setting.key().equals(name.length() == 1 ? name : Names.hyphenated(name))) {
                    arguments[i] = setting.type() == double.class ? (Object) value : OptionalDouble.of(value);
                    found = true;
                }
            }
            Constructor<? extends Method> constructor = owner.getClass()
                    .getDeclaredConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return found ? Optional.of(constructor.newInstance(arguments)) : Optional.empty();
        } catch (InvocationTargetException refused) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot rebuild " + owner.getClass(), e);
        }
    }

    private static double rounded(double value) {
        return Double.parseDouble(ProofText.number(value, 6));
    }
}

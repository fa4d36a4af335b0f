package org.npdal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.npdal.method.Method;
import org.npdal.method.Parameters;
import org.npdal.method.Range;
import org.npdal.method.Setting;

/** Varies a method's parameters within what it declares admissible. */
final class Knobs {
    /** The first step is free in every theorem. Another {@code auto} may stand for a constant of the problem. */
    private static final String FIRST_STEP = "tau0";

    private final Method given;
    private final List<String> alreadyOutside;
    private final List<Setting> settings;
    private final Random random;
    private Method walker;

    Knobs(Method given, Set<String> held, Random random) {
        this.given = given;
        this.random = random;
        alreadyOutside = given.outsideTheorem();
        List<String> heldKeys = held.stream().map(Knobs::folded).toList();
        settings = Parameters.of(given).stream()
                .filter(setting -> isVariable(setting) && !heldKeys.contains(folded(setting.key())))
                .toList();
        walker = given;
    }

    static String folded(String key) {
        return key.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    Method given() {
        return given;
    }

    List<String> keys() {
        return settings.stream().map(Setting::key).toList();
    }

    /** Walks one parameter at a time, which also covers an admissible set that blind draws would rarely hit. */
    Method draw() {
        for (int i = 0; i < 2 && !settings.isEmpty(); i++) {
            Setting setting = settings.get(random.nextInt(settings.size()));
            walker = change(walker, setting.key(), anyValue(setting)).orElse(walker);
        }
        return walker;
    }

    /** Returns the method with one number changed a little, or unchanged if that is not admissible. */
    Method nudge(Method method, double stride) {
        if (settings.isEmpty()) {
            return method;
        }
        Setting setting = settings.get(random.nextInt(settings.size()));
        Object value = anyValue(setting);
        if (Parameters.values(method).get(setting.key()) instanceof Double now && value instanceof Double far) {
            value = now + Math.min(stride, 1) * random.nextDouble() * (far - now);
        }
        return change(method, setting.key(), value).orElse(method);
    }

    /** Returns the method with a random first step, if the search may vary that. */
    Method otherFirstStep(Method method) {
        return settings.stream()
                .filter(setting -> setting.key().equals(FIRST_STEP))
                .findFirst()
                .flatMap(setting -> change(method, FIRST_STEP, anyValue(setting)))
                .orElse(method);
    }

    /** Returns the method with one parameter put back or rounded, in every admissible way, the simplest first. */
    List<Method> simpler(Method method) {
        List<Method> simpler = new ArrayList<>();
        Map<String, Object> values = Parameters.values(method);
        for (Setting setting : settings) {
            Object now = values.get(setting.key());
            if (!setting.value().equals(now)) {
                change(method, setting.key(), setting.value()).ifPresent(simpler::add);
                for (double rounder : now instanceof Double number ? Edits.rounder(number) : List.<Double>of()) {
                    change(method, setting.key(), rounder).ifPresent(simpler::add);
                }
            }
        }
        if (!simpler.isEmpty()) {
            simpler.add(0, given);
        }
        return simpler;
    }

    private Optional<Method> change(Method method, String key, Object value) {
        try {
            return Optional.of(method.with(key, value))
                    .filter(changed -> alreadyOutside.containsAll(changed.outsideTheorem()));
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    /** A number without a declared range comes with no word on what else is admissible. */
    private static boolean isVariable(Setting setting) {
        if (!setting.choices().isEmpty()) {
            return !setting.key().equals("unproven");
        }
        return Double.isFinite(setting.range().lower())
                && (setting.value() instanceof Number || setting.key().equals(FIRST_STEP));
    }

    private Object anyValue(Setting setting) {
        if (!setting.choices().isEmpty()) {
            return setting.choices().get(random.nextInt(setting.choices().size()));
        }
        Range range = setting.range();
        int draw = random.nextInt(10);
        if (draw == 0) {
            return setting.value();
        }
        if (draw == 1 && range.includesLower()) {
            return range.lower();
        }
        if (setting.value() instanceof Integer count) {
            double most = Math.min(range.upper(), 2.0 * count + 4);
            return (int) Math.round(range.lower() + random.nextDouble() * (most - range.lower()));
        }
        if (Double.isFinite(range.upper())) {
            return range.lower() + (0.01 + 0.98 * random.nextDouble()) * (range.upper() - range.lower());
        }
        double usual =
                setting.value() instanceof Double number && number > range.lower() ? number - range.lower() : 0.3;
        return range.lower() + usual * StrictMath.pow(10, 3 * random.nextDouble() - 1.5);
    }
}

package org.npdal.method;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and changes a method's parameters, or a family's keys, through its record. A component contributes its own if it
 * is a method, as in an accelerator, or a record within a family. Keys ignore hyphens and underscores, and case unless two differ by it alone.
 */
public final class Parameters {
    private static final String PRESET = "preset";

    /** A search over parameters asks thousands of times, and reflection would take a quarter of its time. */
    private static final ClassValue<List<Component>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
            return type.isRecord()
                    ? Arrays.stream(type.getRecordComponents())
                            .map(Component::of)
                            .toList()
                    : List.of();
        }
    };

    private Parameters() {}

    /** Returns the method's parameters, in the order of its record. A method that is no record has none. */
    public static List<Setting> of(Method method) {
        return ofRecord(method);
    }

    /** Returns the settings of any record, in its order. An object that is no record has none. */
    public static List<Setting> ofRecord(Object owner) {
        List<Setting> settings = new ArrayList<>();
        for (Component component : COMPONENTS.get(owner.getClass())) {
            Object value = component.read(owner);
            settings.addAll(isNested(owner, value) ? ofRecord(value) : List.of(component.setting(value)));
        }
        return settings;
    }

    /** Returns a record with settings changed. The kind, such as "game key", is for the refusal of an unknown one. */
    public static <T> T change(T owner, String kind, Map<String, ?> settings) {
        List<String> keys = ofRecord(owner).stream().map(Setting::key).toList();
        Map<String, Object> changes = new LinkedHashMap<>();
        settings.forEach((key, value) -> {
            String known = match(kind, key, keys);
            if (changes.put(known, value) != null) {
                throw new IllegalArgumentException(known + " is given twice");
            }
        });
        return changes.isEmpty() ? owner : rebuild(owner, changes);
    }

    /** Returns each key with its value, in a form that {@link Method#with(Map)} accepts. */
    public static Map<String, Object> values(Method method) {
        Map<String, Object> values = new LinkedHashMap<>();
        of(method).forEach(setting -> values.put(setting.key(), setting.value()));
        return values;
    }

    /** Refuses a method that has a number outside its declared range. */
    public static void requireInRange(Method method) {
        for (Setting setting : of(method)) {
            if (setting.value() instanceof Number number) {
                setting.requireInRange(number.doubleValue());
            }
        }
    }

    static Method change(Method method, Map<String, ?> settings) {
        List<String> keys = new ArrayList<>(values(method).keySet());
        if (!method.presets().isEmpty()) {
            keys.add(PRESET);
        }
        if (keys.isEmpty() && !settings.isEmpty()) {
            throw new IllegalArgumentException(
                    method.name() + " has no parameters, so " + String.join(", ", settings.keySet()) + " cannot be set"
                            + (method.getClass().isRecord()
                                    ? ""
                                    : ": parameters are the components of a record, and it is no record"));
        }
        String kind = method.name() + " parameter";
        Map<String, Object> changes = new LinkedHashMap<>();
        settings.forEach((key, value) -> changes.put(match(kind, key, keys), value));
        Object name = changes.remove(PRESET);
        if (name != null) {
            Map<String, ?> preset = method.presets().get(name.toString());
            if (preset == null) {
                throw Names.unknown(PRESET, name.toString(), method.presets().keySet());
            }
            preset.forEach((key, value) -> changes.putIfAbsent(match(kind, key, keys), value));
        }
        return changes.isEmpty() ? method : rebuild(method, changes);
    }

    /** The exact spelling comes first, since a method may have both m and M. */
    private static String match(String kind, String given, List<String> keys) {
        return keys.contains(given)
                ? given
                : keys.stream()
                        .filter(key -> Names.same(key, given))
                        .findFirst()
                        .orElseThrow(() -> Names.unknown(kind, given, keys));
    }

    private static boolean isNested(Object owner, Object value) {
        return owner instanceof Method ? value instanceof Method : value instanceof Record;
    }

    @SuppressWarnings("unchecked") // the owner's own constructor makes the result
    private static <T> T rebuild(T owner, Map<String, Object> changes) {
        if (!owner.getClass().isRecord()) {
            return owner;
        }
        List<Component> components = COMPONENTS.get(owner.getClass());
        Object[] arguments = new Object[components.size()];
        for (int i = 0; i < arguments.length; i++) {
            Component component = components.get(i);
            Object value = component.read(owner);
            Object given = changes.get(component.key);
            if (isNested(owner, value)) {
                arguments[i] = rebuild(value, changes);
            } else {
                arguments[i] = given == null ? value : component.setting(value).convert(given);
            }
        }
        try {
            Constructor<?> constructor = owner.getClass()
                    .getDeclaredConstructor(components.stream()
                            .map(component -> component.accessor.getReturnType())
                            .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return (T) constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot rebuild " + owner.getClass(), e);
        }
    }

    private record Component(String key, java.lang.reflect.Method accessor, Range range, String description) {
        static Component of(RecordComponent component) {
            Parameter about = component.getAnnotation(Parameter.class);
            String name = component.getName();
            java.lang.reflect.Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return new Component(
                    name.length() == 1 ? name : Names.hyphenated(name),
                    accessor,
                    Range.parse(about == null ? "(-inf,inf)" : about.range()),
                    about == null ? "" : about.value());
        }

        Setting setting(Object value) {
            return new Setting(key, accessor.getReturnType(), Setting.plain(value), range, description);
        }

        Object read(Object owner) {
            try {
                return accessor.invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot read " + key + " of " + owner.getClass(), e);
            }
        }
    }
}

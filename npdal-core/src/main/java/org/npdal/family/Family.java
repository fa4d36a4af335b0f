package org.npdal.family;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.npdal.instance.Environment;
import org.npdal.instance.Instance;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.problem.Problem;

/**
 * A family of problems, with its keys. Write one as a record: its components are the keys, described by {@link
 * org.npdal.method.Parameter}, and its public constructor without arguments gives their defaults. A key {@code seed}
 * lets studies and tuning draw instances. Only {@link #generate} is required.
 *
 * <p>An instance can offer more by implementing {@link Advised}, {@link Exportable} or {@link Pictured}.
 */
public interface Family {
    /** Returns the instance that the keys describe. The same keys must give the same data, on every machine. */
    Instance generate(Environment environment);

    /** Returns the name in a spec. By default {@code MyProblem} and {@code MyProblemFamily} are {@code my-problem}. */
    default String name() {
        return Names.hyphenated(getClass().getSimpleName().replaceFirst("(?<=.)Family$", ""));
    }

    /** Returns one line that says what the problem is. */
    default String summary() {
        return "";
    }

    /** Returns a number to raise whenever the same keys or file come to mean another problem, so that studies rerun. */
    default int revision() {
        return 1;
    }

    /** Returns the defaults that follow from these keys' values, such as a size from a shape. A given key wins. */
    default Map<String, ?> impliedDefaults() {
        return Map.of();
    }

    /** Returns what a file must hold for {@link #read}: any one of these. */
    default Set<Data.Kind> reads() {
        return Set.of();
    }

    /**
     * Returns whether a file means this family when the user names none. At most one family may claim a file.
     *
     * @param kind what the file holds
     * @param arrays the names of its arrays, if it has any
     */
    default boolean claims(Data.Kind kind, Set<String> arrays) {
        return false;
    }

    /**
     * Returns the instance that a file's data and the keys marked {@link ForFiles} describe. Bad data are an {@link
     * IllegalArgumentException}, in front of which the caller puts the file's name.
     */
    default Instance read(Data data) {
        throw new IllegalArgumentException("the family " + name() + " reads no file");
    }

    /** Returns a plain instance of a generated problem, which is described and fingerprinted by the keys alone. */
    default Instance instance(Problem problem) {
        return Generated.of(this, problem);
    }

    /** Returns this family with keys changed together. A value may be text, as in a spec. */
    default Family with(Map<String, ?> keys) {
        String kind = name() + " key";
        Map<String, Object> all =
                new LinkedHashMap<>(Parameters.change(this, kind, keys).impliedDefaults());
        all.keySet().removeIf(key -> keys.keySet().stream().anyMatch(given -> Names.same(given, key)));
        all.putAll(keys);
        return Parameters.change(this, kind, all);
    }
}

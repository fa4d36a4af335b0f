package org.npdal.internal.io.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Reading;

/** The named arrays of an .npz or .mat file. */
public final class Bundle {
    private static final int MOST_NAMES_SHOWN = 12;

    private final Map<String, IOSupplier<Tensor>> arrays = new LinkedHashMap<>();
    private final Set<String> unused = new LinkedHashSet<>();

    /** An array is decoded only if it is asked for, so the file may also hold text and objects. */
    void put(String name, IOSupplier<Tensor> array) {
        if (arrays.put(name, array) != null) {
            throw new BadFile("there are two arrays named " + BadFile.quote(name));
        }
        unused.add(name);
    }

    public boolean has(String... names) {
        return Arrays.stream(names).allMatch(arrays::containsKey);
    }

    /** Returns the array that has one of these names. As in MATLAB, an empty array stands for none. */
    public Optional<Tensor> find(String... names) throws IOException {
        List<Tensor> found = new ArrayList<>();
        for (String name : names) {
            IOSupplier<Tensor> array = arrays.get(name);
            if (array != null) {
                unused.remove(name);
                found.add(array.get());
            }
        }
        found.removeIf(array -> array.size() == 0);
        if (found.size() > 1) {
            throw new BadFile(found.get(0).name + " and " + found.get(1).name + " mean the same; keep one");
        }
        return found.stream().findFirst();
    }

    public Tensor get(String... names) throws IOException {
        return find(names).orElseThrow(() -> new BadFile("the array " + names[0] + " is missing or empty"));
    }

    public double scalar(double absent, String... names) throws IOException {
        Optional<Tensor> array = find(names);
        return array.isPresent() ? array.get().vector(1)[0] : absent;
    }

    /** Refuses an unread array with such a name: without it, another problem than the user's would be solved. */
    public void refuseUnread(String names, String instead) {
        for (String name : unused) {
            if (name.matches(names)) {
                throw new BadFile("the array " + BadFile.quote(name) + " looks like a part of the problem, but is not"
                        + " read under that name; " + instead + ", or remove it");
            }
        }
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(arrays.keySet());
    }

    public String describe() {
        return arrays.isEmpty() ? "no arrays" : list(arrays.keySet());
    }

    public void reportUnused(Reading reading) {
        if (!unused.isEmpty()) {
            reading.notice("these arrays are no part of the problem, and were left out: " + list(unused));
        }
    }

    private static String list(Set<String> names) {
        return String.join(
                        ", ",
                        names.stream()
                                .limit(MOST_NAMES_SHOWN)
                                .map(BadFile::quote)
                                .toList())
                + (names.size() > MOST_NAMES_SHOWN ? " and more" : "");
    }
}

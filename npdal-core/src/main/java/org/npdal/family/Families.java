package org.npdal.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.npdal.method.Names;
import org.npdal.method.Parameters;
import org.npdal.method.Setting;

/** The families that the jars on the class path list in {@code META-INF/services/org.npdal.family.Family}. */
public final class Families {
    private Families() {}

    /** Returns every family, with its defaults. */
    public static List<Family> all() {
        return ServiceLoader.load(Family.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /** Returns the family of this name, with its defaults. */
    public static Family named(String name) {
        List<Family> all = all();
        return all.stream()
                .filter(family -> Names.same(family.name(), name))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "problem family", name, all.stream().map(Family::name).toList()));
    }

    /** Returns the keys that a spec takes, with their values, in the order of the record. */
    public static List<Setting> keys(Family family) {
        return Parameters.ofRecord(family).stream()
                .filter(key -> !mark(family, key).map(ForFiles::only).orElse(false))
                .toList();
    }

    /** Returns the keys that apply when the family reads a file. */
    public static List<Setting> fileKeys(Family family) {
        return Parameters.ofRecord(family).stream()
                .filter(key -> mark(family, key).isPresent())
                .toList();
    }

    private static Optional<ForFiles> mark(Family family, Setting key) {
        return Arrays.stream(family.getClass().getRecordComponents())
                .filter(component -> Names.same(component.getName(), key.key()))
                .findFirst()
                .map(component -> component.getAnnotation(ForFiles.class));
    }
}

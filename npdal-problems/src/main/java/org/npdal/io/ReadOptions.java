package org.npdal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.npdal.family.Data.Kind;
import org.npdal.family.Families;
import org.npdal.family.Family;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.method.Names;
import org.npdal.method.Setting;

/** The user's read options, sorted into those of the formats, the choice of a family, and that family's keys. */
final class ReadOptions {
    static final String FAMILY = "family";

    private final Map<ReadOption, String> ofFormat = new EnumMap<>(ReadOption.class);
    private final Map<String, String> keys = new LinkedHashMap<>();
    private final List<Family> families;
    private @Nullable Family named;

    /** Refuses an unknown key, and a bad value of a format's option. A family that is given needs no name. */
    ReadOptions(Map<String, String> given, @Nullable Family family) {
        families = family == null ? Families.all() : List.of(family);
        named = family;
        List<String> valid = describe(families).stream().map(Option::key).toList();
        given.forEach((typed, value) -> {
            String key = valid.stream()
                    .filter(known -> Names.same(known, typed.strip()))
                    .findFirst()
                    .orElseThrow(() -> Names.unknown("read option", typed, valid));
            Optional<ReadOption> option = ReadOption.withKey(key);
            if (option.isPresent()) {
                ofFormat.put(option.get(), option.get().validate(value.strip()));
            } else if (!key.equals(FAMILY)) {
                keys.put(key, value.strip());
            } else if (family == null && !value.strip().equalsIgnoreCase("auto")) {
                named = Families.named(value.strip());
            }
        });
    }

    /** Returns every option. A key that several families have is described as the first has it. */
    static List<Option> describe(List<Family> families) {
        List<Option> options = new ArrayList<>();
        options.add(
                new Option(FAMILY, "auto", "the problem to make of the file's data: a family's name, or a Java file"));
        Arrays.stream(ReadOption.values())
                .forEach(option -> options.add(new Option(option.key(), option.defaultValue(), option.description())));
        Map<String, Option> byKey = new LinkedHashMap<>();
        for (Family family : families) {
            for (Setting setting : Families.fileKeys(family)) {
                Option own = describe(setting, family.name() + ": ");
                byKey.merge(
                        own.key(),
                        own,
                        (first, later) -> new Option(
                                first.key(), first.defaultValue(), first.description() + "; also " + family.name()));
            }
        }
        options.addAll(byKey.values());
        return List.copyOf(options);
    }

    static Option describe(Setting key, String prefix) {
        String choices = key.choices().isEmpty() ? "" : " (" + String.join(", ", key.choices()) + ")";
        String value = key.value() instanceof Double number ? Decimals.format(number) : "" + key.value();
        return new Option(key.key(), value, prefix + key.description() + choices);
    }

    Map<ReadOption, String> ofFormat() {
        return ofFormat;
    }

    /** Returns the keys, and refuses an option that means nothing to the family's generator. */
    Map<String, String> forSpec(Family family) {
        List<String> shared = names(Families.keys(family).stream().filter(Families.fileKeys(family)::contains));
        Stream<String> other = named == null || named.name().equals(family.name()) ? Stream.of() : Stream.of(FAMILY);
        Stream.concat(other, given().filter(key -> !shared.contains(key)))
                .findFirst()
                .ifPresent(key -> {
                    throw new IllegalArgumentException("the read option " + key + " does not apply to this spec");
                });
        return keys;
    }

    /** Refuses what {@link #familyFor} would, as far as that needs no pass over the file. */
    void check(FileData data) throws IOException {
        if (named != null || !data.isAmbiguous() || !keys.isEmpty()) {
            familyFor(data);
        }
    }

    /** Returns the family that is to read the file, with its keys, and sets the kind that the file is read as. */
    Family familyFor(FileData data) throws IOException {
        Family family;
        if (named == null) {
            data.readAs(data.guess(kind -> claimant(kind, data)
                    .filter(candidate -> fileKeys(candidate).stream().anyMatch(keys::containsKey))
                    .isPresent()));
            family = claimant(data.kind(), data).orElseThrow(data::unclaimed);
        } else {
            family = named;
            data.readAs(data.kinds().stream()
                    .filter(family.reads()::contains)
                    .findFirst()
                    .orElseThrow(() -> mismatch(family, data)));
        }
        List<String> applying = new ArrayList<>(fileKeys(family));
        data.options().forEach(option -> applying.add(option.key()));
        for (String key : given().toList()) {
            if (!applying.contains(key) && !key.equals(ReadOption.FORMAT.key())) {
                throw new BadFile("the read option " + key + " does not apply to " + data.description() + " read as "
                        + family.name() + ", which takes "
                        + (applying.isEmpty() ? "none" : String.join(", ", applying)));
            }
        }
        return family.with(keys);
    }

    private Stream<String> given() {
        return Stream.concat(ofFormat.keySet().stream().map(ReadOption::key), keys.keySet().stream());
    }

    private Optional<Family> claimant(Kind kind, FileData data) {
        List<Family> claimants = families.stream()
                .filter(family -> family.claims(kind, data.arrayNames()))
                .toList();
        if (claimants.size() > 1) {
            throw new BadFile("both " + claimants.get(0).name() + " and "
                    + claimants.get(1).name() + " take such a file; choose with the read option family");
        }
        return claimants.stream().findFirst();
    }

    private BadFile mismatch(Family family, FileData data) {
        String wanted = family.reads().stream()
                .sorted()
                .map(kind -> (kind.name().endsWith("S") ? "" : "a ") + Names.hyphenated(kind.name()))
                .collect(Collectors.joining(" or "));
        String fitting = families.stream()
                .filter(other -> data.kinds().stream().anyMatch(other.reads()::contains))
                .map(Family::name)
                .collect(Collectors.joining(", "));
        return new BadFile("the family " + family.name() + " reads " + (wanted.isEmpty() ? "no file" : wanted)
                + ", and this is " + data.description() + (fitting.isEmpty() ? "" : "; these read it: " + fitting));
    }

    private static List<String> fileKeys(Family family) {
        return names(Families.fileKeys(family).stream());
    }

    private static List<String> names(Stream<Setting> settings) {
        return settings.map(Setting::key).toList();
    }
}

package org.npdal.internal.io.programs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Lines;
import org.npdal.internal.io.input.Reading;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Sdp;

/** A file in the SDPA sparse format, which it gives as an {@link Sdp}. */
public final class SdpaFile extends FileData {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,(){}]+");
    private static final Pattern REMARK = Pattern.compile("[=\"*#%]");
    private static final String COUNT = "\\+?\\d+( ?[=\"*].*| [a-z].*)?";
    private static final int BYTES_AN_ENTRY = 200;

    public SdpaFile(Reading reading) {
        super(reading, "an SDPA file", List.of(Kind.SEMIDEFINITE_PROGRAM));
    }

    /** Returns whether a text begins with two counts and goes on with wider lines, as no table does. */
    public static boolean begins(List<String> head) {
        List<String> lines =
                head.stream().dropWhile(line -> line.startsWith("\"")).toList();
        return lines.size() > 3
                && lines.get(0).matches(COUNT)
                && lines.get(1).matches(COUNT)
                && lines.get(2).matches("[({ ]*[-+]?\\d+([ ,)}=][^:]*)?")
                && lines.stream()
                        .skip(3)
                        .anyMatch(line -> !line.contains(":") && words(line).size() > 2);
    }

    @Override
    protected Sdp readContent() throws IOException {
        return reading.parse(this::parse);
    }

    private Sdp parse(Lines lines) throws IOException {
        int variables = count(lines, "variables");
        int[] orders = orders(list(lines, count(lines, "blocks"), "sizes of blocks"));
        Sdp.Builder builder = Sdp.builder();
        for (int order : orders) {
            builder.block(order < 0 ? Cone.NONNEGATIVE : Cone.PSD, Math.abs(order));
        }
        list(lines, variables, "costs").forEach(cost -> builder.free(Decimals.finite(cost)));
        Map<Place, Entry> seen = new HashMap<>();
        while (next(lines)) {
            List<String> words = words(lines.text());
            if (words.size() != 5) {
                throw new BadFile("an entry is five numbers (matrix, block, row, column, value), and this line has "
                        + words.size() + (seen.isEmpty() ? "; only the sparse form of SDPA, .dat-s, is read" : ""));
            }
            long matrix = Decimals.whole(words.get(0));
            if (matrix > variables) {
                throw new BadFile("matrix " + matrix + " is not between 0 and " + variables);
            }
            int block = Decimals.index(words.get(1), orders.length);
            int i = Decimals.index(words.get(2), Math.abs(orders[block]));
            int j = Decimals.index(words.get(3), Math.abs(orders[block]));
            if (orders[block] < 0 && i != j) {
                throw new BadFile("block " + (block + 1) + " is diagonal, and this entry is off its diagonal");
            }
            Entry entry = new Entry(Decimals.finite(words.get(4)), i > j, lines.number());
            Entry earlier = seen.put(new Place(matrix, block, Math.min(i, j), Math.max(i, j)), entry);
            if (earlier == null) {
                builder.add((int) matrix - 1, block, i, j, matrix == 0 ? -entry.value : entry.value);
                if (seen.size() % 65536 == 0) {
                    Limits.entries(seen.size(), BYTES_AN_ENTRY);
                }
            } else if (earlier.below == entry.below || earlier.value != entry.value) {
                throw new BadFile("line " + earlier.line + " gives this entry of the symmetric matrix already");
            }
        }
        if (seen.isEmpty()) {
            throw new BadFile("the file ends before the first entry of a matrix");
        }
        reading.warnIfCut(lines);
        Sdp sdp = builder.build();
        IntStream.range(0, variables)
                .filter(v -> sdp.matrices().get(v).values().length == 0)
                .findFirst()
                .ifPresent(v ->
                        reading.notice("matrix " + (v + 1) + " has no entries; check that the file was not cut short"));
        return sdp;
    }

    private static int[] orders(List<String> words) {
        int[] orders = new int[words.size()];
        double entries = 0;
        for (int b = 0; b < orders.length; b++) {
            double order = Decimals.finite(words.get(b));
            if (order == 0 || order != Math.rint(order)) {
                throw new BadFile(BadFile.quote(words.get(b)) + " is no size of a block");
            }
            entries += order < 0 ? -order : order * order;
            orders[b] = (int) order;
        }
        Limits.dimension((long) entries, "entries of the blocks");
        return orders;
    }

    private static int count(Lines lines, String things) throws IOException {
        long count = Decimals.whole(list(lines, 1, "number of " + things).get(0).replaceFirst("^\\+", ""));
        if (count == 0) {
            throw new BadFile("the number of " + things + " must be at least 1");
        }
        return Limits.dimension(count, things);
    }

    /** Reads so many numbers, from one line or more. Words may follow the last. */
    private static List<String> list(Lines lines, int count, String things) throws IOException {
        List<String> list = new ArrayList<>();
        while (list.size() < count) {
            if (!next(lines)) {
                throw new BadFile("the file ends before the " + things + (count > 1 ? " do" : ""));
            }
            for (String word : words(lines.text())) {
                if (list.size() < count) {
                    Decimals.finite(word);
                    list.add(word);
                } else if (Double.isNaN(Decimals.parse(word))) {
                    break;
                } else {
                    throw new BadFile("the " + things + " should be " + count + (count > 1 ? " numbers" : " number")
                            + ", and this line goes on with " + BadFile.quote(word));
                }
            }
        }
        return list;
    }

    /** Skips comments. Some extensions hide conditions in them, and to ignore those would solve another problem. */
    private static boolean next(Lines lines) throws IOException {
        while (lines.next()) {
            if ("\"*#%".indexOf(lines.bytes()[lines.skipBlanks(lines.start())]) < 0) {
                return true;
            }
            String comment = lines.text().strip().toUpperCase(Locale.ROOT);
            if (comment.matches("\\*(INTEGER|RANK1)\\*?")) {
                throw new BadFile("the section " + comment + " makes the problem non-convex; delete it to relax that");
            }
        }
        return false;
    }

    private static List<String> words(String line) {
        return Arrays.stream(SEPARATORS.split(REMARK.split(line, 2)[0]))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private record Place(long matrix, int block, int row, int column) {}

    private record Entry(double value, boolean below, long line) {}
}

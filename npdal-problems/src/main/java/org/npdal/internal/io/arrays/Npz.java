package org.npdal.internal.io.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.npdal.family.DenseArray;
import org.npdal.internal.io.input.Source;

/** NumPy's zip archive of named arrays. */
public final class Npz {
    private Npz() {}

    public static Bundle open(Source source) {
        Bundle arrays = new Bundle();
        for (ZipEntry member : source.arrays()) {
            String name = member.getName().replaceAll("^.*/|\\.npy$", "");
            arrays.put(name, () -> Npy.open(name, () -> source.open(member)));
        }
        return arrays;
    }

    /** Returns the one array of an .npy file. */
    public static Bundle single(Source source) {
        Bundle arrays = new Bundle();
        arrays.put("array", () -> Npy.open("array", source::open));
        return arrays;
    }

    public static void write(Map<String, DenseArray> arrays, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, DenseArray> array : new TreeMap<>(arrays).entrySet()) {
                begin(zip, array.getKey(), array.getValue().shape());
                Npy.writeNumbers(zip, array.getValue().values());
            }
        }
    }

    /** A fixed date makes the same program give the same bytes. */
    public static void begin(ZipOutputStream zip, String name, int... shape) throws IOException {
        ZipEntry member = new ZipEntry(name + ".npy");
        member.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(member);
        Npy.writeHeader(zip, shape);
    }
}

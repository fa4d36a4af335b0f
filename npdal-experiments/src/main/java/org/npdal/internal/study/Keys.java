package org.npdal.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.npdal.instance.Fingerprint;
import org.npdal.internal.console.Failures;

/** Hashes the things that decide a run's outcome. */
final class Keys {
    private static final int DIGITS = 32;
    private static final int CHUNK = 1 << 16;

    private Keys() {}

    static String of(Object... parts) {
        Fingerprint fingerprint = new Fingerprint();
        Arrays.stream(parts).forEach(part -> fingerprint.add(part.toString()));
        return fingerprint.hex().substring(0, DIGITS);
    }

    static String ofFile(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return add(new Fingerprint(), in).hex();
        } catch (IOException e) {
            throw Failures.unreadable(file, e);
        }
    }

    private static Fingerprint add(Fingerprint fingerprint, InputStream in) throws IOException {
        for (byte[] bytes = in.readNBytes(CHUNK); bytes.length > 0; bytes = in.readNBytes(CHUNK)) {
            fingerprint.add(new String(bytes, StandardCharsets.ISO_8859_1));
        }
        return fingerprint;
    }
}

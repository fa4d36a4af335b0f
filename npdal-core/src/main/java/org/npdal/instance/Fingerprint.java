package org.npdal.instance;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 over arrays and text. Each piece is preceded by its length, so that no two sequences run together. */
public final class Fingerprint {
    private final MessageDigest digest;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13);

    /** Starts an empty fingerprint. */
    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Adds text. */
    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        put(bytes.length);
        flush();
        digest.update(bytes);
        return this;
    }

    /** Adds numbers. The two zeros count as one. */
    public Fingerprint add(double... values) {
        put(values.length);
        for (double value : values) {
            put(Double.doubleToLongBits(value + 0.0));
        }
        return this;
    }

    /** Adds indices. */
    public Fingerprint add(int[] values) {
        put(values.length);
        for (int value : values) {
            put(value);
        }
        return this;
    }

    /** Finishes, and returns the 64 hex digits. */
    public String hex() {
        flush();
        return HexFormat.of().formatHex(digest.digest());
    }

    private void put(long bits) {
        if (!buffer.hasRemaining()) {
            flush();
        }
        buffer.putLong(bits);
    }

    private void flush() {
        digest.update(buffer.flip());
        buffer.clear();
    }
}

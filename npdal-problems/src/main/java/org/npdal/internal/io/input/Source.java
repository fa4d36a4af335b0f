package org.npdal.internal.io.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.LongUnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** A file's bytes with all compression taken off. They can be read more than once, also from a pipe. */
public final class Source implements Closeable {
    private static final int MOST_LAYERS = 4;
    private static final int BUFFER = 1 << 16;
    private static final long PROGRESS_STEP = 1 << 22;

    private final Deque<Closeable> held = new ArrayDeque<>();
    private final DoubleConsumer progress;
    private Opener content = InputStream::nullInputStream;
    private @Nullable ZipFile arrays;
    private long expansionLimit;
    private double share;
    private long position;
    private boolean reported;

    private interface Opener {
        InputStream open() throws IOException;
    }

    public Source(DoubleConsumer progress) {
        this.progress = progress;
    }

    /** Finds what the file holds below its layers of compression, which may expand to a size that follows from its own. */
    public void unwrap(Path given, LongUnaryOperator expansion) throws IOException {
        Path file = Files.isRegularFile(given) ? given : spool(() -> Files.newInputStream(given));
        long size = Files.size(file);
        expansionLimit = expansion.applyAsLong(size);
        content = () -> followed(Files.newInputStream(file), size);
        for (int layer = 0; layer <= MOST_LAYERS; layer++) {
            String magic = head(8);
            Opener packed = content;
            if (magic.startsWith("\u001f\u008b")) {
                content = () -> limited(GzipCompressorInputStream.builder()
                        .setInputStream(buffered(packed))
                        .setDecompressConcatenated(true)
                        .get());
            } else if (magic.matches("(?s)BZh[1-9][1\u0017].*")) {
                content = () -> limited(new BZip2CompressorInputStream(buffered(packed), true));
            } else if (magic.startsWith("\u00fd7zXZ")) {
                int kibibytes = (int) Math.min(Runtime.getRuntime().maxMemory() >> 11, Integer.MAX_VALUE);
                content = () -> limited(new XZInputStream(buffered(packed), kibibytes));
            } else if (magic.startsWith("PK\u0003\u0004") || magic.startsWith("PK\u0005\u0006")) {
                unzip(layer == 0 ? file : spool(packed));
                if (arrays != null) {
                    return;
                }
            } else {
                return;
            }
        }
        throw new BadFile("it is compressed more than " + MOST_LAYERS + " times over; unpack it first");
    }

    public InputStream open() throws IOException {
        return new BufferedInputStream(counted(content.open()), BUFFER);
    }

    /** Opens a member of the archive of arrays. Its checksum is tested when its end is read. */
    public InputStream open(ZipEntry member) throws IOException {
        if (arrays == null) {
            throw new IllegalStateException("not an archive of arrays");
        }
        return new BufferedInputStream(counted(verified(arrays, member)), BUFFER);
    }

    public static byte[] exactly(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    /** Returns the members of an .npz, or none if this is something else. */
    public List<ZipEntry> arrays() {
        return arrays == null ? List.of() : members(arrays);
    }

    /** Returns the first bytes, a character each. */
    public String head(int length) throws IOException {
        try (InputStream in = content.open()) {
            return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        }
    }

    /** Refuses content that is too large for a file of this size. */
    public void requireExpandable(long bytes) {
        if (bytes > expansionLimit) {
            throw expandsTooFar("to " + Limits.size((double) bytes) + " or more, ");
        }
    }

    /** Returns the share of the file that the latest stream has read. */
    public double share() {
        return share;
    }

    /** Returns how many unpacked bytes the latest stream has read. */
    long position() {
        return position;
    }

    @Override
    public void close() throws IOException {
        if (reported) {
            progress.accept(1);
        }
        while (!held.isEmpty()) {
            held.pop().close();
        }
    }

    private void unzip(Path file) throws IOException {
        ZipFile zip;
        try {
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            throw new BadFile("the zip directory at its end is missing or damaged, so it is truncated or corrupt");
        }
        held.push(zip);
        List<ZipEntry> members = members(zip);
        if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
            throw new BadFile("it is a spreadsheet or document; save the table as CSV");
        } else if (!members.isEmpty()
                && members.stream().allMatch(m -> m.getName().endsWith(".npy"))) {
            requireExpandable(members.stream().mapToLong(ZipEntry::getSize).reduce(0, Math::max));
            arrays = zip;
        } else if (members.size() == 1) {
            ZipEntry only = members.get(0);
            requireExpandable(only.getSize());
            content = () -> limited(verified(zip, only));
        } else {
            throw new BadFile("the zip archive holds " + members.size() + " files; extract the one to solve");
        }
    }

    /** Leaves out folders, and the files that macOS adds. */
    private static List<ZipEntry> members(ZipFile zip) {
        return zip.stream()
                .filter(m -> !m.isDirectory() && !m.getName().matches("(.*/)?(__MACOSX/.*|\\.DS_Store|\\._.*)"))
                .map(ZipEntry.class::cast)
                .toList();
    }

    private Path spool(Opener bytes) throws IOException {
        Path copy = Files.createTempFile("npdal", null);
        held.push(() -> Files.deleteIfExists(copy));
        try (InputStream in = bytes.open()) {
            Files.copy(
                    watched(in, (count, ended) -> requireSpoolable(count)), copy, StandardCopyOption.REPLACE_EXISTING);
        }
        return copy;
    }

    private static void requireSpoolable(long count) {
        if (count > Limits.PIPE_BYTES) {
            throw new BadFile("a pipe may bring " + Limits.size((double) Limits.PIPE_BYTES) + "; use a plain file");
        }
    }

    private InputStream verified(ZipFile zip, ZipEntry member) throws IOException {
        CRC32 checksum = new CRC32();
        InputStream in = new CheckedInputStream(zip.getInputStream(member), checksum);
        return watched(followed(in, member.getSize()), (count, ended) -> {
            if (count > member.getSize() || (ended && checksum.getValue() != member.getCrc())) {
                throw new ZipException("wrong checksum of " + BadFile.quote(member.getName()));
            }
        });
    }

    private InputStream limited(InputStream in) {
        return watched(in, (count, ended) -> {
            if (count > expansionLimit) {
                throw expandsTooFar("to about " + Limits.size(count / Math.max(share, 1e-9)) + ", ");
            }
        });
    }

    private BadFile expandsTooFar(String need) {
        return new BadFile("it expands " + need + "past the limit of " + Limits.size((double) expansionLimit)
                + " for an archive of its size; if that is meant, unpack it first");
    }

    private InputStream followed(InputStream in, long size) {
        return watched(in, (count, ended) -> share = Math.min(1, count / Math.max(1.0, (double) size)));
    }

    private InputStream counted(InputStream in) {
        position = 0;
        return watched(in, (count, ended) -> {
            if (count / PROGRESS_STEP > position / PROGRESS_STEP) {
                reported = true;
                progress.accept(share);
            }
            position = count;
        });
    }

    private static InputStream buffered(Opener bytes) throws IOException {
        return new BufferedInputStream(bytes.open(), BUFFER);
    }

    private interface Watcher {
        void saw(long count, boolean ended) throws IOException;
    }

    private static InputStream watched(InputStream in, Watcher watcher) {
        return new ProxyInputStream(in) {
            private long count;

            @Override
            protected void afterRead(int read) throws IOException {
                count += Math.max(read, 0);
                watcher.saw(count, read < 0);
            }
        };
    }
}

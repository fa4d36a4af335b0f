package org.npdal.internal.io.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Source;

/**
 * Walks the tagged elements of a MATLAB file before the library reads it, as the library tests no checksum and
 * allocates whatever a tag claims.
 */
final class MatElements {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int UINT32 = 6;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL = 1;
    private static final int OBJECT = 3;
    private static final int MOST_DIMENSION_BYTES = 1 << 10;

    private final Source source;
    private final ByteOrder order;
    private long size;

    private MatElements(Source source, ByteOrder order) {
        this.source = source;
        this.order = order;
    }

    static void verify(Source source) throws IOException {
        try (InputStream in = source.open()) {
            boolean little = Source.exactly(in, HEADER_BYTES)[HEADER_BYTES - 2] == 'I';
            MatElements file = new MatElements(source, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            file.walk(in, true);
            Limits.requireMemory(2.0 * (double) file.size, "its variables");
        }
    }

    /** A matrix's own elements follow its tag, so one loop meets them all. */
    private void walk(InputStream in, boolean outermost) throws IOException {
        for (in.mark(1); in.read() >= 0; in.mark(1)) {
            in.reset();
            ByteBuffer tag = fields(in, TAG_BYTES);
            int type = tag.getInt();
            // Up to four bytes of data may share the tag.
            int length = type >>> 16 == 0 ? tag.getInt() : 0;
            if (length < 0) {
                throw new IOException("an element claims more than 2 GiB");
            } else if (type == COMPRESSED && outermost) {
                inflate(in, length);
            } else if (type != MATRIX) {
                size += length;
                source.requireExpandable(size);
                in.skipNBytes(length);
                in.readNBytes(-length & 7);
            } else if (length > 0) {
                checkContainer(in, length);
            }
        }
    }

    private void inflate(InputStream in, int length) throws IOException {
        BoundedInputStream packed = BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(length)
                .setPropagateClose(false)
                .get();
        try (InputStream content = new BufferedInputStream(new InflaterInputStream(packed))) {
            walk(content, false);
        }
        in.skipNBytes(length - packed.getCount());
    }

    /** A cell array or a struct cannot have more members than bytes. */
    private void checkContainer(InputStream in, int length) throws IOException {
        ByteBuffer flags = fields(in, 2 * TAG_BYTES);
        if (flags.getInt() != UINT32 || flags.getInt() != TAG_BYTES) {
            throw new IOException("an array does not begin with its flags");
        }
        int kind = flags.getInt() & 0xff;
        if (kind >= CELL && kind <= OBJECT) {
            int bytes = fields(in, TAG_BYTES).getInt(Integer.BYTES);
            double members = bytes < 0 || bytes > MOST_DIMENSION_BYTES ? Double.POSITIVE_INFINITY : 1;
            for (int at = 0; at < bytes && Double.isFinite(members); at += Integer.BYTES) {
                members *= fields(in, Integer.BYTES).getInt();
            }
            if (Math.abs(members) > length) {
                throw new IOException("an array claims more members than it has bytes");
            }
            in.readNBytes(-bytes & 7);
        }
    }

    private ByteBuffer fields(InputStream in, int length) throws IOException {
        size += length;
        source.requireExpandable(size);
        return ByteBuffer.wrap(Source.exactly(in, length)).order(order);
    }
}

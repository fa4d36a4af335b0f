package org.npdal.internal.io.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Source;

/** MATLAB's files of level 5, as {@code save -v6} and {@code save -v7} write them, and Octave and SciPy too. */
public final class MatFiles {
    private static final int HEADER_BYTES = 128;

    private final Source source;
    private final ByteOrder order;
    private long size;

    private MatFiles(Source source, ByteOrder order) {
        this.source = source;
        this.order = order;
    }

    /** Returns the variables, or the fields of a struct that is the only variable. */
    public static Bundle open(Source source) throws IOException {
        List<MatArray> variables = new ArrayList<>();
        try (InputStream in = source.open()) {
            boolean little = Source.exactly(in, HEADER_BYTES)[HEADER_BYTES - 2] == 'I';
            MatFiles file = new MatFiles(source, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            for (in.mark(1); in.read() >= 0; in.mark(1)) {
                in.reset();
                variables.add(MatArray.of(file.next(in, true)));
            }
        }
        // MATLAB keeps the insides of objects in an array without a name.
        variables.removeIf(variable -> variable.name().isEmpty());
        boolean wrapped = variables.size() == 1 && variables.get(0).isOneStruct();
        Bundle arrays = new Bundle();
        for (MatArray array : wrapped ? variables.get(0).fields() : variables) {
            arrays.put(array.name(), array::tensor);
        }
        return arrays;
    }

    private MatElement next(InputStream in, boolean outermost) throws IOException {
        ByteBuffer tag =
                ByteBuffer.wrap(Source.exactly(in, MatElement.TAG_BYTES)).order(order);
        int type = tag.getInt();
        int length = tag.getInt();
        if (length < 0) {
            throw new IOException("an element claims more than 2 GiB");
        } else if (type == MatElement.COMPRESSED && outermost) {
            return inflate(in, length);
        }
        size += length + MatElement.TAG_BYTES;
        source.requireExpandable(size);
        // The bytes arrive in pieces, which are then joined.
        Limits.requireMemory((double) size + length, "its variables");
        byte[] bytes = in.readNBytes(length);
        // Some writers overstate the length within a compressed element, where the checksum shows a real cut.
        if (outermost && bytes.length < length) {
            throw new EOFException();
        }
        return new MatElement(type, ByteBuffer.wrap(bytes).order(order));
    }

    private MatElement inflate(InputStream in, int length) throws IOException {
        BoundedInputStream packed = BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(length)
                .setPropagateClose(false)
                .get();
        MatElement element;
        try (InputStream content = new InflaterInputStream(packed)) {
            element = next(content, false);
            // Reaching the end tests the checksum.
            if (content.readNBytes(MatElement.TAG_BYTES).length == MatElement.TAG_BYTES) {
                throw new IOException("a compressed variable is longer than it says");
            }
        }
        in.skipNBytes(length - packed.getCount());
        return element;
    }
}

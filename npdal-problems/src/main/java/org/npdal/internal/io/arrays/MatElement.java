package org.npdal.internal.io.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A tagged run of numbers or bytes in a MATLAB file. A writer may store numbers in any type that holds them, whatever
 * the class of their array.
 */
record MatElement(int type, ByteBuffer bytes) {
    static final int TAG_BYTES = 8;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    /** The bytes of one number, by type: int8, uint8, int16, uint16, int32, uint32, single, double, int64, uint64. */
    private static final int[] WIDTHS = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};

    /** Takes the next element off the buffer, without copying it. */
    static MatElement next(ByteBuffer from) throws IOException {
        if (from.remaining() < TAG_BYTES) {
            throw new IOException("an array ends before its data");
        }
        int first = from.getInt();
        // Up to four bytes of data may share the tag.
        boolean small = first >>> 16 != 0;
        int length = small ? first >>> 16 : from.getInt();
        if (length < 0 || length > (small ? Integer.BYTES : from.remaining())) {
            throw new IOException("an element claims more bytes than its array has");
        }
        ByteBuffer bytes = from.slice(from.position(), length).order(from.order());
        from.position((int) Math.min(from.limit(), from.position() + (small ? Integer.BYTES : (length + 7L) & ~7)));
        return new MatElement(first & 0xffff, bytes);
    }

    /** Returns how many numbers it holds. */
    int count() throws IOException {
        if (type >= WIDTHS.length || WIDTHS[type] == 0) {
            throw new IOException("an element of type " + type + " stands where numbers are due");
        }
        return bytes.limit() / WIDTHS[type];
    }

    /** Returns a number, of which there must be more than the index. */
    double get(int index) {
        int at = index * WIDTHS[type];
        return switch (type) {
            case 1 -> bytes.get(at);
            case 2 -> Byte.toUnsignedInt(bytes.get(at));
            case 3 -> bytes.getShort(at);
            case 4 -> Short.toUnsignedInt(bytes.getShort(at));
            case 5 -> bytes.getInt(at);
            case 6 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case 7 -> bytes.getFloat(at);
            case 9 -> bytes.getDouble(at);
            case 12 -> (double) bytes.getLong(at);
            default -> Npy.unsigned(bytes.getLong(at));
        };
    }

    /** Returns the text within these bytes, up to its first zero. */
    String text(int from, int length) {
        String text = StandardCharsets.UTF_8.decode(bytes.slice(from, length)).toString();
        return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }
}

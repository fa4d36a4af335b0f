package org.npdal.internal.io.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOSupplier;
import org.npdal.internal.io.arrays.Tensor.Order;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Decimals;
import org.npdal.internal.io.input.Limits;
import org.npdal.internal.io.input.Source;
import org.npdal.matrix.SparseMatrix;

/** NumPy's format for one array, versions 1 to 3. Pickled objects are never loaded. */
public final class Npy {
    public static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;
    private static final int CHUNK = 1 << 16;

    /** How the pickle of an array ends if its one entry is None, in protocols 2 to 5. */
    private static final Pattern NONE = Pattern.compile("(?s).*\\](q.|\u0094)Nat(q.|\u0094)b\\.");

    private static final int LONGEST_NONE = 1 << 10;

    private Npy() {}

    /** Reads the header now, and the numbers when they are visited. */
    static Tensor open(String name, IOSupplier<InputStream> bytes) throws IOException {
        String header;
        try (InputStream in = bytes.get()) {
            header = header(name, in);
            if (header.contains("|O")
                    && NONE.matcher(new String(in.readNBytes(LONGEST_NONE), ISO_8859_1))
                            .matches()) {
                // Python's way to say that an argument is absent.
                return new Tensor(name, new int[] {0}, Order.FIRST_INDEX_SLOWEST, visitor -> {});
            }
        }
        String type = field(name, header, "descr", "['\"]?([^'\"]*)");
        String kind = type.replaceFirst("^[<>|=]", "");
        ToDoubleFunction<ByteBuffer> decoder = decoder(name, kind);
        int width = Integer.parseInt(kind.substring(1));
        boolean fortran = field(name, header, "fortran_order", "(True|False)").equals("True");
        Order order = fortran ? Order.LAST_INDEX_SLOWEST : Order.FIRST_INDEX_SLOWEST;
        int[] shape = Arrays.stream(
                        field(name, header, "shape", "\\(([\\dL, ]*)\\)").split("[L, ]+"))
                .filter(length -> !length.isEmpty())
                .mapToInt(length -> Limits.entries((double) Decimals.whole(length), 0))
                .toArray();
        return new Tensor(name, shape, order, visitor -> {
            try (InputStream in = bytes.get()) {
                header(name, in);
                ByteBuffer chunk = ByteBuffer.allocate(CHUNK).limit(0);
                chunk.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                int[] index = new int[shape.length];
                for (long left = count(shape); left > 0; left--) {
                    if (!chunk.hasRemaining()) {
                        int length = (int) Math.min(left, CHUNK / width) * width;
                        if (in.readNBytes(chunk.array(), 0, length) < length) {
                            throw new BadFile(quote(name) + " ends within entry " + (count(shape) - left) + " or soon"
                                    + " after, of " + count(shape) + ", so it is truncated");
                        }
                        chunk.clear().limit(length);
                    }
                    visitor.visit(index, decoder.applyAsDouble(chunk));
                    Tensor.advance(index, shape, order);
                }
                if (in.read() >= 0) {
                    throw new BadFile(quote(name) + " has more data than its shape says");
                }
            }
        });
    }

    /** Writes the header of an array of doubles by rows, for {@link #writeNumbers} to fill. */
    public static void writeHeader(OutputStream out, int... shape) throws IOException {
        String lengths = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + lengths + (shape.length == 1 ? "," : "")
                + "), }";
        String header = fields + " ".repeat(Math.floorMod(-fields.length() - 11, 64)) + "\n";
        out.write((MAGIC + "\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    }

    public static void writeNumbers(OutputStream out, double... numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(numbers);
        out.write(bytes.array());
    }

    public static void write(SparseMatrix matrix, OutputStream out) throws IOException {
        writeHeader(out, matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            double[] row = new double[matrix.columns()];
            matrix.addRow(i, 1, row);
            writeNumbers(out, row);
        }
    }

    private static long count(int[] shape) {
        return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static String header(String name, InputStream in) throws IOException {
        String start = new String(Source.exactly(in, 8), ISO_8859_1);
        int version = start.charAt(6);
        if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
            throw new BadFile(quote(name) + " does not begin as an .npy array of version 1, 2 or 3");
        }
        byte[] size = Arrays.copyOf(Source.exactly(in, version == 1 ? 2 : 4), 4);
        int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length < 0 || length > LONGEST_HEADER) {
            throw new BadFile("the header of " + quote(name) + " is corrupt: it claims " + length + " bytes");
        }
        return new String(Source.exactly(in, length), ISO_8859_1);
    }

    private static String field(String name, String header, String key, String value) {
        Matcher field =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!field.find()) {
            throw new BadFile("the header of " + quote(name) + " has no valid " + key);
        }
        return field.group(1);
    }

    private static ToDoubleFunction<ByteBuffer> decoder(String name, String kind) {
        return switch (kind) {
            case "f8" -> ByteBuffer::getDouble;
            case "f4" -> ByteBuffer::getFloat;
            case "f2" -> bytes -> half(bytes.getShort());
            case "i8" -> bytes -> (double) bytes.getLong();
            case "i4" -> ByteBuffer::getInt;
            case "i2" -> ByteBuffer::getShort;
            case "i1" -> ByteBuffer::get;
            case "u8" -> bytes -> unsigned(bytes.getLong());
            case "u4" -> bytes -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "u2" -> bytes -> Short.toUnsignedInt(bytes.getShort());
            case "u1", "b1" -> bytes -> Byte.toUnsignedInt(bytes.get());
            // SciPy names the layout of a sparse matrix in three letters.
            case "S3" -> bytes -> letters(bytes.get(), bytes.get(), bytes.get());
            default ->
                throw new BadFile(
                        quote(name) + " holds "
                                + (kind.startsWith("O") ? "pickled objects" : "entries of type " + quote(kind))
                                + "; save it as a plain array of float64, float32 or integers, or use scipy.io.savemat, which keeps a matrix sparse");
        };
    }

    /** Returns the number that stands for three letters. */
    static int letters(int first, int second, int third) {
        return first << 16 | second << 8 | third;
    }

    static double unsigned(long bits) {
        return bits < 0 ? (double) bits + 0x1p64 : (double) bits;
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
        if (exponent == 31) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits < 0 ? -size : size;
    }
}

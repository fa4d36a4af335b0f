package org.npdal.internal.io.arrays;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.npdal.internal.io.arrays.Tensor.Order;
import org.npdal.internal.io.input.BadFile;

/**
 * One array of a MATLAB file. Only its head is decoded at first, so one of no use may be of any class.
 *
 * @param flags its class in the lowest byte, and whether it is complex or logical
 * @param body the elements that follow its name
 */
record MatArray(int flags, int[] shape, String name, ByteBuffer body) {
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int SPARSE = 5;
    private static final int DOUBLE = 6;
    private static final int UINT64 = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL = 1 << 9;
    private static final int COMPLEX = 1 << 11;

    static MatArray of(MatElement element) throws IOException {
        ByteBuffer body = element.bytes();
        if (element.type() != MatElement.MATRIX) {
            throw new IOException("an element of type " + element.type() + " stands where an array is due");
        } else if (!body.hasRemaining()) {
            return new MatArray(DOUBLE, new int[] {0, 0}, "", body);
        }
        MatElement head = MatElement.next(body);
        if (head.count() == 0) {
            throw new IOException("an array does not begin with its flags");
        }
        int flags = (int) head.get(0);
        int[] shape = (flags & 0xff) == OPAQUE ? new int[] {1, 1} : shape(MatElement.next(body));
        MatElement name = MatElement.next(body);
        return new MatArray(flags, shape, name.text(0, name.bytes().limit()), body);
    }

    boolean isOneStruct() {
        return kind() == STRUCT && size() == 1;
    }

    /** Returns the fields of a single struct, each under its name. */
    List<MatArray> fields() throws IOException {
        ByteBuffer rest = rest();
        MatElement width = MatElement.next(rest);
        MatElement names = MatElement.next(rest);
        int each = width.count() == 0 ? 0 : (int) width.get(0);
        List<MatArray> fields = new ArrayList<>();
        for (int from = 0; each > 0 && each <= names.bytes().limit() - from; from += each) {
            fields.add(of(MatElement.next(rest)).named(names.text(from, each)));
        }
        return fields;
    }

    Tensor tensor() throws IOException {
        return kind() == CELL ? stack() : plain();
    }

    private Tensor plain() throws IOException {
        if (kind() < SPARSE || kind() > UINT64 || (flags & COMPLEX) != 0) {
            throw new BadFile(quote(name) + " must hold real numbers");
        } else if (size() == 0) {
            return new Tensor(name, shape, Order.LAST_INDEX_SLOWEST, visitor -> {});
        } else if (kind() == SPARSE) {
            return sparse();
        }
        MatElement numbers = MatElement.next(rest());
        int count = numbers.count();
        require(count == size());
        return new Tensor(name, shape, Order.LAST_INDEX_SLOWEST, visitor -> {
            int[] index = new int[shape.length];
            for (int k = 0; k < count; k++) {
                visitor.visit(index, numbers.get(k));
                Tensor.advance(index, shape, Order.LAST_INDEX_SLOWEST);
            }
        });
    }

    /** The columns' starts alone tell how many entries there are: the room that the flags claim may be larger. */
    private Tensor sparse() throws IOException {
        ByteBuffer rest = rest();
        MatElement rows = MatElement.next(rest);
        MatElement starts = MatElement.next(rest);
        MatElement stored = MatElement.next(rest);
        require(shape.length == 2 && starts.count() > shape[1] && starts.get(0) == 0);
        double count = starts.get(shape[1]);
        // MATLAB tags the bytes of a logical matrix as doubles.
        MatElement values =
                (flags & LOGICAL) != 0 && stored.count() < count ? new MatElement(2, stored.bytes()) : stored;
        require(count <= rows.count() && count <= values.count());
        return new Tensor(name, shape, Order.SPARSE, visitor -> {
            int[] index = new int[2];
            for (int k = 0; index[1] < shape[1]; index[1]++) {
                double end = starts.get(index[1] + 1);
                require(k <= end && end <= count);
                for (; k < end; k++) {
                    require(rows.get(k) >= 0 && rows.get(k) < shape[0]);
                    index[0] = (int) rows.get(k);
                    visitor.visit(index, values.get(k));
                }
            }
        });
    }

    /** Stacks the matrices or vectors of a cell array along a new first axis. An empty cell stands for zeros. */
    private Tensor stack() throws IOException {
        ByteBuffer rest = rest();
        List<Tensor> parts = new ArrayList<>();
        for (int k = 0; k < size(); k++) {
            MatArray part = of(MatElement.next(rest)).named(name + "{" + (k + 1) + "}");
            parts.add(part.kind() == CELL && part.size() == 0 ? part.stack() : part.plain());
        }
        List<Tensor> filled = parts.stream().filter(part -> part.size() > 0).toList();
        int[] each = filled.isEmpty() ? new int[] {0, 0} : upright(filled.get(0));
        for (Tensor part : filled) {
            if (part.shape.length != 2 || !Arrays.equals(upright(part), each)) {
                throw part.misshapen("a matrix of the size of " + quote(filled.get(0).name));
            }
        }
        boolean sparse = filled.size() < parts.size() || filled.stream().anyMatch(part -> part.order == Order.SPARSE);
        int[] stacked = {parts.size(), each[0], each[1]};
        return new Tensor(name, stacked, sparse ? Order.SPARSE : Order.FIRST_INDEX_SLOWEST, visitor -> {
            int[] index = new int[3];
            for (Tensor part : parts) {
                int turn = part.shape[0] == each[0] ? 0 : 1;
                part.forEachStored((at, value) -> {
                    index[1] = at[turn];
                    index[2] = at[1 - turn];
                    visitor.visit(index, value);
                });
                index[0]++;
            }
        });
    }

    private static int[] upright(Tensor part) {
        return part.shape[0] == 1 ? new int[] {part.shape[1], 1} : part.shape;
    }

    private static int[] shape(MatElement lengths) throws IOException {
        int[] shape = new int[lengths.count()];
        Arrays.setAll(shape, axis -> (int) lengths.get(axis));
        if (shape.length < 2 || Arrays.stream(shape).anyMatch(length -> length < 0)) {
            throw new IOException("an array has no valid shape");
        }
        return shape;
    }

    private MatArray named(String other) {
        return new MatArray(flags, shape, other, body);
    }

    private int kind() {
        return flags & 0xff;
    }

    private double size() {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private ByteBuffer rest() {
        return body.slice().order(body.order());
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new BadFile(quote(name) + " is corrupt: its entries do not fit its shape");
        }
    }
}

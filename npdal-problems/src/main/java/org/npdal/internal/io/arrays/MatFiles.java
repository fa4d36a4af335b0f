package org.npdal.internal.io.arrays;

import static org.npdal.internal.io.input.BadFile.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.npdal.internal.io.arrays.Tensor.Order;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.input.Source;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of level 5, as {@code save -v6} and {@code save -v7} write them. */
public final class MatFiles {
    private MatFiles() {}

    /** Returns the variables, or the fields of a struct that is the only variable. */
    public static Bundle open(Source source) throws IOException {
        MatElements.verify(source);
        MatFile file;
        try (InputStream in = source.open()) {
            file = Mat5.newReader(Sources.wrapInputStream(in))
                    .setBufferAllocator(new HeapBuffers())
                    .disableSubsystemProcessing()
                    .readMat();
        } catch (RuntimeException | StackOverflowError e) {
            throw new IOException("a variable is malformed", e);
        }
        Bundle arrays = new Bundle();
        for (MatFile.Entry entry : file.getEntries()) {
            if (file.getNumEntries() == 1 && entry.getValue() instanceof Struct only && only.getNumElements() == 1) {
                only.getFieldNames().forEach(field -> arrays.put(field, () -> tensor(field, only.get(field))));
            } else {
                arrays.put(entry.getName(), () -> tensor(entry.getName(), entry.getValue()));
            }
        }
        return arrays;
    }

    private static Tensor tensor(String name, Array array) {
        if (array instanceof Cell cell) {
            return stack(name, cell);
        }
        if (!(array instanceof Matrix matrix) || matrix.isComplex()) {
            throw new BadFile(quote(name) + " must hold real numbers");
        }
        int[] shape = matrix.getDimensions();
        return new Tensor(name, shape, matrix instanceof Sparse ? Order.SPARSE : Order.LAST_INDEX_SLOWEST, visitor -> {
            try {
                visit(matrix, visitor);
            } catch (IndexOutOfBoundsException | IllegalStateException e) {
                throw new BadFile(quote(name) + " is corrupt: its entries do not fit its shape");
            }
        });
    }

    private static void visit(Matrix matrix, Tensor.Visitor visitor) {
        int[] shape = matrix.getDimensions();
        int[] index = new int[shape.length];
        if (matrix instanceof Sparse sparse) {
            sparse.forEach((row, column, value, imaginary) -> {
                index[0] = Objects.checkIndex(row, shape[0]);
                index[1] = Objects.checkIndex(column, shape[1]);
                visitor.visit(index, value);
            });
            return;
        }
        int count = matrix.getNumElements();
        for (int k = 0; k < count; k++) {
            visitor.visit(index, matrix.getDouble(k));
            Tensor.advance(index, shape, Order.LAST_INDEX_SLOWEST);
        }
    }

    /** Stacks the matrices or vectors of a cell array along a new first axis. An empty cell stands for zeros. */
    private static Tensor stack(String name, Cell cell) {
        List<Tensor> parts = new ArrayList<>();
        for (int k = 0; k < cell.getNumElements(); k++) {
            parts.add(tensor(name + "{" + (k + 1) + "}", cell.get(k)));
        }
        List<Tensor> filled = parts.stream().filter(part -> part.size() > 0).toList();
        int[] each = filled.isEmpty() ? new int[] {0, 0} : upright(filled.get(0));
        for (Tensor part : filled) {
            if (part.shape.length != 2 || !Arrays.equals(upright(part), each)) {
                throw part.misshapen("a matrix of the size of " + quote(filled.get(0).name));
            }
        }
        boolean sparse = filled.size() < parts.size() || filled.stream().anyMatch(part -> part.order == Order.SPARSE);
        int[] shape = {parts.size(), each[0], each[1]};
        return new Tensor(name, shape, sparse ? Order.SPARSE : Order.FIRST_INDEX_SLOWEST, visitor -> {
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

    /** Gives buffers that the garbage collector frees. */
    private static final class HeapBuffers implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}

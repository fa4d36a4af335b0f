package org.npdal.internal.nd4j;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.cpu.nativecpu.bindings.Nd4jCpu;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOps;
import org.nd4j.nativeblas.NativeOpsHolder;

/**
 * ND4J's arrays, as pointers on which its OpenBLAS is called directly. They live until this is closed or collected.
 * Java threads share the work of a product, so BLAS is set to one thread, for the whole process.
 */
public final class NativeArrays implements AutoCloseable {
    private final List<INDArray> arrays = new ArrayList<>();

    static {
        // OpenMP takes a list such as 4,2, but ND4J fails on anything but one number, in two steps that can be skipped.
        String threads = System.getenv("OMP_NUM_THREADS");
        if (threads != null && !threads.matches("\\d{0,9}")) {
            System.setProperty("org.nd4j.nativeblas.nativeops.init", "false");
            System.setProperty("org.nd4j.log.initialization", "false");
            NativeOps operations = new Nd4jCpu();
            NativeOpsHolder.getInstance().setDeviceNativeOps(operations);
            operations.initializeDevicesAndFunctions();
        }
    }

    /** Returns a length rounded up to whole cache lines, so that no result depends on the row that it is made in. */
    public static int stride(int length) {
        return (length + 7) & ~7;
    }

    /** Returns so many zeros. Throws a {@link LinkageError} where ND4J or its natives do not load. */
    public DoublePointer allocate(long length) {
        INDArray array = Nd4j.zeros(DataType.DOUBLE, length);
        if (arrays.isEmpty()) {
            // ND4J sets a count of its own as it starts.
            openblas_nolapack.blas_set_num_threads(1);
        }
        arrays.add(array);
        return new DoublePointer(array.data().addressPointer()).capacity(length).limit(length);
    }

    @Override
    public void close() {
        arrays.forEach(INDArray::close);
        arrays.clear();
    }
}

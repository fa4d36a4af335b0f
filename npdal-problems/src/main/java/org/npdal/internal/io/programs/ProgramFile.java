package org.npdal.internal.io.programs;

import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.npdal.internal.io.input.FileData;
import org.npdal.internal.io.input.ReadOption;
import org.npdal.internal.io.input.Reading;

/** A text that states a program, which it gives as a {@link Model}. */
public final class ProgramFile extends FileData {
    private final IOFunction<Reading, Model> reader;
    private final List<ReadOption> options;

    private ProgramFile(Reading reading, String description, IOFunction<Reading, Model> reader, ReadOption... options) {
        super(reading, description, List.of(Kind.PROGRAM));
        this.reader = reader;
        this.options = List.of(options);
    }

    public static ProgramFile mps(Reading reading) {
        return new ProgramFile(reading, "an MPS file", MpsReader::read);
    }

    public static ProgramFile lp(Reading reading) {
        return new ProgramFile(reading, "an LP file", LpReader::read);
    }

    public static ProgramFile qplib(Reading reading) {
        return new ProgramFile(reading, "a QPLIB file", QplibReader::read, ReadOption.OFF_DIAGONAL);
    }

    @Override
    public List<ReadOption> options() {
        return options;
    }

    @Override
    protected Model readContent() throws IOException {
        return reader.apply(reading);
    }
}

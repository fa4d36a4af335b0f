package org.npdal.qcqp;

import java.util.Set;
import org.npdal.family.Data;
import org.npdal.family.Family;
import org.npdal.family.ForFiles;
import org.npdal.instance.Environment;
import org.npdal.internal.io.programs.Model;
import org.npdal.method.Parameter;

/**
 * The family {@code qcqp}: the paper's random dense QCQPs, and what a file of an LP, QP or QCQP means.
 *
 * @param generator the keys of a random program
 * @param relax whether a file's integer variables are taken as continuous
 * @param checkConvexity whether a file's matrices are tested
 */
public record QcqpFamily(
        QcqpGenerator generator,

        @ForFiles(only = true) @Parameter("take integer variables as continuous")
        boolean relax,

        @ForFiles(only = true) @Parameter("refuse a matrix that is not positive semidefinite")
        boolean checkConvexity)
        implements Family {
    /** The defaults. */
    public QcqpFamily() {
        this(new QcqpGenerator(), false, true);
    }

    @Override
    public String summary() {
        return "a convex quadratically constrained quadratic program";
    }

    @Override
    public Qcqp generate(Environment environment) {
        return generator.generate(environment);
    }

    @Override
    public Set<Data.Kind> reads() {
        return Set.of(Data.Kind.PROGRAM);
    }

    @Override
    public boolean claims(Data.Kind kind, Set<String> arrays) {
        return kind == Data.Kind.PROGRAM;
    }

    @Override
    public Qcqp read(Data data) {
        return QcqpFiles.build(data.as(Model.class), this, data.environment());
    }
}

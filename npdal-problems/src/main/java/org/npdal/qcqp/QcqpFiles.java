package org.npdal.qcqp;

import static org.npdal.internal.io.input.BadFile.quote;
import static org.npdal.qcqp.Qcqp.OBJECTIVE;

import java.util.List;
import java.util.Map;
import org.npdal.family.Exportable.Export;
import org.npdal.instance.Environment;
import org.npdal.internal.io.input.BadFile;
import org.npdal.internal.io.programs.Convexity;
import org.npdal.internal.io.programs.Model;
import org.npdal.internal.io.programs.ProgramExport;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;

/** Between a program as a file states it and a {@link Qcqp}, which is continuous and convex. */
final class QcqpFiles {
    private static final int DENSE_FROM_ORDER = 32;

    private QcqpFiles() {}

    /** Refuses what is discrete or not convex, unless the keys say otherwise. */
    static Qcqp build(Model model, QcqpFamily keys, Environment environment) {
        requireContinuous(model, keys, environment);
        int n = model.cost.length;
        Convexity.Check check = new Convexity.Check(keys.checkConvexity(), environment.notices());
        model.quadratics.forEach((row, quadratic) -> {
            if (quadratic.matrix().nonzeros() > 0) {
                check.require(model.name(row), model.curvature(row), sign -> Convexity.of(quadratic.matrix(), sign));
            }
        });
        QcqpBuilder builder = model.triangles != null || isDense(model)
                ? Qcqp.dense(n, model.rowLower.length, environment)
                : Qcqp.sparse(n, model.rowLower.length);
        try {
            builder.ridge(model.ridge);
            model.quadratics.forEach((row, quadratic) -> quadratic.forEach((i, j, value) -> {
                if (i >= j) {
                    builder.quadratic(row, i, j, value);
                }
            }));
            if (model.triangles != null) {
                model.triangles.accept((triangle, row) -> {
                    check.require(
                            model.name(row), model.curvature(row), sign -> Convexity.ofTriangle(triangle, n, sign));
                    builder.quadratic(row, triangle);
                });
            }
            check.report();
            return finish(model, builder);
        } finally {
            builder.discard();
        }
    }

    static Export export(Qcqp program) {
        Model model = new Model(program.variables(), program.rows());
        Vectors.copy(model.cost, program.linear(OBJECTIVE));
        Vectors.copy(model.lower, program.lower());
        Vectors.copy(model.upper, program.upper());
        Vectors.copy(model.rowLower, program.rowLower());
        Vectors.copy(model.rowUpper, program.rowUpper());
        model.linear = program.linearRows();
        model.maximise = program.maximizes();
        model.constant = program.constant();
        model.ridge = program.ridge();
        ProgramExport.Matrices matrices = (row, visitor) -> program.forEachQuadratic(row, visitor::visit);
        return new Export(
                new ProgramExport(model, program.variableNames(), program.rowNames(), program.isDense(), matrices),
                Map.of());
    }

    /** Adds all but the matrices. */
    private static Qcqp finish(Model model, QcqpBuilder builder) {
        if (model.named) {
            builder.variableNames(List.of(model.variableNames)).rowNames(List.of(model.rowNames));
        }
        builder.maximize(model.maximise).constant(model.constant).linear(OBJECTIVE, model.cost);
        for (int i = 0; i < model.cost.length; i++) {
            builder.bounds(i, model.lower[i], model.upper[i]);
        }
        SparseMatrix linear = model.linear;
        for (int row = 0; row < model.rowLower.length; row++) {
            builder.rowBounds(row, model.rowLower[row], model.rowUpper[row]);
            for (int k = linear.rowStart(row); k < linear.rowEnd(row); k++) {
                builder.linear(row, linear.column(k), linear.value(k));
            }
        }
        try {
            return builder.build();
        } catch (IllegalArgumentException refusal) {
            throw model.named ? refusal : new BadFile("counting from 0, " + refusal.getMessage());
        }
    }

    private static void requireContinuous(Model model, QcqpFamily keys, Environment environment) {
        if (model.discrete.isEmpty()) {
            return;
        }
        int others = model.discrete.cardinality() - 1;
        String which = quote(model.variableNames[model.discrete.nextSetBit(0)])
                + (others == 0 ? " is" : " and " + others + " more are") + " integer or semi-continuous";
        if (!keys.relax()) {
            throw new BadFile(
                    "the variable " + which + "; the read option relax=true solves the continuous relaxation");
        }
        environment.notices().accept("the variable " + which + ", so this is the continuous relaxation");
    }

    /** Packed triangles pay when at least half of their entries are used. */
    private static boolean isDense(Model model) {
        double nonzeros = model.quadratics.values().stream()
                .mapToDouble(quadratic -> quadratic.matrix().nonzeros())
                .sum();
        double n = model.cost.length;
        return n >= DENSE_FROM_ORDER && 2 * nonzeros >= (model.rowLower.length + 1.0) * n * n;
    }
}

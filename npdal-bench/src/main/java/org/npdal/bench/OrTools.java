package org.npdal.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearConstraint;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelBuilderHelper;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.time.Duration;
import org.npdal.qcqp.Qcqp;

/** The LP solvers of OR-Tools, as peers. Each gets the program in memory, and is timed from there. */
enum OrTools {
    /** At its defaults: presolve and the dual simplex method. */
    HIGHS("output_flag=false"),

    /** At our default tolerance. */
    PDLP("termination_criteria { simple_optimality_criteria {"
            + " eps_optimal_absolute: 1e-8 eps_optimal_relative: 1e-8 } }");

    private final String parameters;

    OrTools(String parameters) {
        this.parameters = parameters;
    }

    /** Solves an LP. Only PDLP heeds the threads. */
    Attempt solve(Qcqp program, Duration limit, int threads) {
        Loader.loadNativeLibraries();
        ModelBuilder model = copy(program);
        ModelSolver solver = new ModelSolver(this == HIGHS ? "highs" : "pdlp");
        solver.setTimeLimit(limit);
        solver.setSolverSpecificParameters(this == PDLP ? parameters + " num_threads: " + threads : parameters);
        long begun = System.nanoTime();
        SolveStatus status = solver.solve(model);
        double seconds = (System.nanoTime() - begun) / 1e9;
        boolean optimal = status == SolveStatus.OPTIMAL;
        boolean claims = optimal || status == SolveStatus.INFEASIBLE || status == SolveStatus.UNBOUNDED;
        return new Attempt(claims, optimal ? solver.getObjectiveValue() : Double.NaN, seconds, Double.NaN);
    }

    private static ModelBuilder copy(Qcqp program) {
        ModelBuilder model = new ModelBuilder();
        ModelBuilderHelper helper = model.getHelper();
        double[] lower = program.lower();
        double[] upper = program.upper();
        for (int i = 0; i < lower.length; i++) {
            model.newNumVar(lower[i], upper[i], "");
        }
        double[] rowLower = program.rowLower();
        double[] rowUpper = program.rowUpper();
        for (int j = 0; j < rowLower.length; j++) {
            LinearConstraint row = new LinearConstraint(helper);
            row.setLowerBound(rowLower[j]);
            row.setUpperBound(rowUpper[j]);
            program.forEachLinear(j, (i, value) -> helper.addConstraintTerm(row.getIndex(), i, value));
        }
        program.forEachLinear(Qcqp.OBJECTIVE, helper::setVarObjectiveCoefficient);
        helper.setObjectiveOffset(program.constant());
        helper.setMaximize(program.maximizes());
        return model;
    }
}

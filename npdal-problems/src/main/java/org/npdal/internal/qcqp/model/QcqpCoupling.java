package org.npdal.internal.qcqp.model;

import java.util.Set;
import java.util.stream.IntStream;
import org.npdal.linalg.Vectors;
import org.npdal.parts.Curvature;
import org.npdal.problem.Cost;
import org.npdal.problem.Coupling;
import org.npdal.problem.Evaluation;
import org.npdal.problem.Problem;
import org.npdal.problem.Structure;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;

/** Splits a program into g and Φ. The objective is in Φ, except that an LP's is in g, which leaves Φ bilinear. */
public final class QcqpCoupling implements Coupling {
    private final Functions functions;
    private final Frame frame;
    private final Structure structure;
    private final double[] linearInG;

    public QcqpCoupling(Functions functions, Frame frame) {
        this.functions = functions;
        this.frame = frame;
        if (IntStream.rangeClosed(1, frame.rowLower().length).anyMatch(functions::isQuadratic)) {
            structure = Structure.LINEAR_IN_Y;
        } else {
            structure = functions.isQuadratic(0) ? Structure.SMOOTH_PLUS_BILINEAR : Structure.BILINEAR;
        }
        linearInG = functions.linear(0, frame.lower().length);
        Vectors.scale(linearInG, structure == Structure.BILINEAR ? frame.sign() : 0, linearInG);
    }

    /** Where the rows are linear, the objective's largest curvature is the Lipschitz constant. */
    public static Problem withCurvature(Problem program) {
        return program.has(Structure.SMOOTH_PLUS_BILINEAR) ? program.withLipschitz(Curvature::ofQuadratic) : program;
    }

    public Prox g() {
        Prox g = Proxes.box(frame.lower(), frame.upper());
        if (structure == Structure.BILINEAR) {
            g = g.plusLinear(linearInG);
        }
        return frame.ridge() > 0 ? g.plusQuadratic(frame.ridge()) : g;
    }

    /** Returns the linear term of g, which is not to be changed. */
    public double[] linearInG() {
        return linearInG;
    }

    @Override
    public int primalSize() {
        return frame.lower().length;
    }

    @Override
    public int dualSize() {
        return frame.rowLower().length;
    }

    @Override
    public Evaluation newEvaluation() {
        return functions.newEvaluation(structure == Structure.BILINEAR ? 0 : frame.sign());
    }

    @Override
    public Set<Structure> structure() {
        return Set.of(structure);
    }

    @Override
    public Cost cost() {
        return functions.cost();
    }
}

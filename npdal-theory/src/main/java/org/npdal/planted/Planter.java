package org.npdal.planted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.npdal.problem.Structure;

/** Draws a planted problem. */
final class Planter {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Random random;
    private final Set<Structure> structure;

    Planter(Random random, Set<Structure> structure) {
        this.random = random;
        this.structure = structure;
    }

    Planted plant(int n, int dualSize) {
        if (structure.contains(Structure.SIMPLICES)) {
            return game(n, dualSize);
        }
        boolean composite = structure.contains(Structure.COMPOSITE);
        boolean bilinear = structure.contains(Structure.BILINEAR);
        boolean flatRows = bilinear
                || structure.contains(Structure.UNCONSTRAINED)
                || structure.contains(Structure.SMOOTH_PLUS_BILINEAR)
                || structure.contains(Structure.LIPSCHITZ_GRADIENT);
        boolean linearInY = flatRows || structure.contains(Structure.LINEAR_IN_Y);
        int m = composite ? 0 : dualSize;

        List<Variable> primal = new ArrayList<>();
        List<Curve> convex = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            primal.add(variable());
            if (!bilinear) {
                convex.add(curve(n, i, Curve.NO_ROW, !flatRows));
            }
        }
        List<Variable> dual = new ArrayList<>();
        List<Curve> concave = new ArrayList<>();
        double[][] matrix = new double[m][];
        for (int j = 0; j < m; j++) {
            matrix[j] = direction(n, j);
            boolean curved = !flatRows && (j == 0 || random.nextBoolean());
            boolean free = structure.contains(Structure.UNCONSTRAINED);
            dual.add(curved || (!free && random.nextInt(3) == 0) ? multiplier() : variable());
            if (curved) {
                convex.add(curve(n, random.nextInt(n), j, true));
            }
            if (!linearInY && (j == 0 || random.nextBoolean())) {
                concave.add(curve(m, j, Curve.NO_ROW, true));
            }
        }
        double ridge = structure.contains(Structure.STRONGLY_CONVEX) ? positive() : 0;
        return new Planted(primal, dual, ridge, matrix, convex, concave);
    }

    private Planted game(int n, int m) {
        double[][] matrix = new double[m][];
        Arrays.setAll(matrix, j -> direction(n, j));
        // With both signs on the diagonal, a row can differ from another by a constant, and the game is nearly flat.
        IntStream.range(0, m).forEach(j -> matrix[j][j % n] = positive());
        int played = Math.min(n, m) - (Math.min(n, m) > 2 ? random.nextInt(2) : 0);
        return new Planted(shares(n, played), shares(m, played), 0, matrix, List.of(), List.of());
    }

    /** Both players play as many strategies, as in almost every game. */
    private List<Variable> shares(int size, int played) {
        return IntStream.range(0, size)
                .mapToObj(i -> Variable.share(i < played ? positive() : 0, -positive()))
                .toList();
    }

    private Variable variable() {
        if (structure.contains(Structure.UNCONSTRAINED)) {
            return Variable.free(uniform());
        }
        double at = uniform();
        return switch (random.nextInt(8)) {
            case 0 -> new Variable(at, NONE, 0, at, -positive());
            case 1 -> new Variable(at - 2 * positive(), at, 0, at, positive());
            case 2, 3 -> new Variable(at - positive(), at + positive(), 0, at, 0);
            case 4 -> new Variable(-NONE, NONE, 1, random.nextBoolean() ? 0 : at, 0.8 * uniform());
            default -> Variable.free(at);
        };
    }

    /** Returns the multiplier of an inequality, which is active two times in three. */
    private Variable multiplier() {
        return new Variable(0, NONE, 0, random.nextInt(3) == 0 ? 0 : positive(), -positive());
    }

    /** A method for h(x) + ⟨Kx,y⟩ may count on a global Lipschitz constant, so steep curves are for the others. */
    private Curve curve(int size, int axis, int row, boolean mayBeSteep) {
        int draw = random.nextInt(4);
        Shape shape = draw == 0 ? Shape.HYPERBOLA : draw == 1 && mayBeSteep ? Shape.QUARTIC : Shape.SQUARE;
        return new Curve(shape, positive(), direction(size, axis), row);
    }

    /** Directions lean toward their own axes, which keeps the problem well conditioned. */
    private double[] direction(int size, int axis) {
        double[] direction = new double[size];
        Arrays.setAll(direction, i -> 0.7 * uniform() / Math.sqrt(size));
        direction[axis % size] = random.nextBoolean() ? positive() : -positive();
        return direction;
    }

    private double uniform() {
        return 2 * random.nextDouble() - 1;
    }

    private double positive() {
        return 0.5 + random.nextDouble();
    }
}

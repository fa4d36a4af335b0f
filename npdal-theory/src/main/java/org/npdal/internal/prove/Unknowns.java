package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Form;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Entries;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.SdpSolution;

/** Claims that share some unknown weights, in one program that looks for the weights and the proofs together. */
public final class Unknowns {
    /** The most that the facts of one proof may weigh: beyond it, rounding would spoil the proof anyway. */
    private static final double HEAVIEST = 2e3;

    private static final double HOPELESS = 1e-9;

    /** A weight that must be 0 comes out as a root of the rounding. Each is dropped, and the rest are found again. */
    private static final double[] LEAST_WEIGHTS = {1e-6, 1e-5, 1e-4};

    private final List<Claim> claims;
    private final int[] chosen;
    private final List<Program> parts = new ArrayList<>();
    private final List<Means> means;
    private final List<int[]> places = new ArrayList<>();
    private final Sdp program;

    /** The claim of a statement, plus each weight times its form. */
    public record Claim(Statement fixed, List<Form> forms) {
        /** Returns the statement for these weights. */
        public Statement at(double[] weights) {
            Form claim = fixed.claim().times(1);
            for (int k = 0; k < forms.size(); k++) {
                claim.add(weights[k], forms.get(k));
            }
            return new Statement(fixed.calls(), fixed.hypotheses(), claim, fixed.scale());
        }
    }

    /** Weights, with an argument for each claim that the checker accepts. */
    public record Choice(double[] weights, List<Argument> arguments) {}

    /** Takes claims with as many forms each, whose weights are between −1 and 1. */
    public Unknowns(List<Claim> claims) {
        this(
                claims,
                IntStream.range(0, claims.get(0).forms.size()).toArray(),
                claims.stream().map(claim -> Means.all(claim.fixed)).toList());
    }

    Unknowns(List<Claim> claims, int[] chosen, List<Means> means) {
        this.claims = claims;
        this.chosen = chosen;
        this.means = means;
        Sdp.Builder builder = Sdp.builder();
        int box = builder.block(Cone.NONNEGATIVE, 2 * chosen.length);
        for (int k = 0; k < chosen.length; k++) {
            builder.free(0);
            for (int row = 2 * k; row < 2 * k + 2; row++) {
                builder.add(Sdp.CONSTANT, box, row, row, 1).add(k, box, row, row, row % 2 == 0 ? 1 : -1);
            }
        }
        int excess = builder.free(1);
        for (int c = 0; c < claims.size(); c++) {
            Claim claim = claims.get(c);
            List<Form> forms = Arrays.stream(chosen).mapToObj(claim.forms::get).toList();
            parts.add(new Program(claim.fixed, means.get(c), forms));
            Sdp part = parts.get(c).proof(1);
            int facts = part.costs().length - chosen.length - 1;
            int[] place = new int[part.costs().length];
            Arrays.setAll(place, v -> v < facts ? builder.free(0) : v == facts ? excess : v - facts - 1);
            places.add(place);
            copy(part, place, builder);
            int load = builder.block(Cone.NONNEGATIVE, 1);
            builder.add(Sdp.CONSTANT, load, 0, 0, 1);
            for (int v = 0; v < facts; v++) {
                builder.add(place[v], load, 0, 0, -part.costs()[v] / HEAVIEST);
            }
        }
        program = builder.build();
    }

    /** Returns the program, whose value is the least excess of the claims. */
    public Sdp program() {
        return program;
    }

    /** Returns weights at which the checker accepts a proof of each claim, if any are found. */
    public Optional<Choice> choose() {
        Unknowns narrowed = this;
        for (int round = 0; ; round++) {
            SdpSolution solution = narrowed.program.solve(Program.MEASURED);
            double[] x = solution.x();
            if (solution.status() == SdpSolution.Status.INFEASIBLE || !(x[narrowed.chosen.length] < HOPELESS)) {
                return Optional.empty();
            }
            Optional<Choice> choice = narrowed.checked(x);
            if (choice.isPresent() || round == LEAST_WEIGHTS.length) {
                return choice;
            }
            narrowed = narrowed.without(x, LEAST_WEIGHTS[round]);
        }
    }

    private Optional<Choice> checked(double[] x) {
        double[] weights = new double[claims.get(0).forms.size()];
        for (int k = 0; k < chosen.length; k++) {
            weights[chosen[k]] = x[k];
        }
        List<Argument> arguments = new ArrayList<>();
        for (int c = 0; c < claims.size(); c++) {
            Statement statement = claims.get(c).at(weights);
            arguments.add(new Program(statement, means.get(c)).argument(own(c, x)));
            if (!Checker.accepts(statement, arguments.get(c))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Choice(weights, arguments));
    }

    private Unknowns without(double[] x, double least) {
        return new Unknowns(
                claims,
                IntStream.range(0, chosen.length)
                        .filter(k -> Math.abs(x[k]) > least)
                        .map(k -> chosen[k])
                        .toArray(),
                IntStream.range(0, claims.size())
                        .mapToObj(c -> parts.get(c).used(own(c, x), least / 1000))
                        .toList());
    }

    private double[] own(int claim, double[] x) {
        return Arrays.stream(places.get(claim)).mapToDouble(v -> x[v]).toArray();
    }

    /** Adds a program's blocks, with its variables at these places. One at no place is 0, and its bound is dropped. */
    static void copy(Sdp part, int[] place, Sdp.Builder builder) {
        List<Block> blocks = part.blocks();
        boolean[] used = new boolean[part.length()];
        for (int v = Sdp.CONSTANT; v < place.length; v++) {
            if (v < 0 || place[v] >= 0) {
                Arrays.stream((v < 0 ? part.constant() : part.matrices().get(v)).positions())
                        .forEach(p -> used[p] = true);
            }
        }
        int[] numbers = new int[blocks.size()];
        for (int b = 0; b < numbers.length; b++) {
            Block block = blocks.get(b);
            boolean idle = block.cone() == Cone.NONNEGATIVE && !used[block.end() - 1];
            numbers[b] = builder.block(block.cone(), block.order() - (idle ? 1 : 0));
        }
        for (int v = Sdp.CONSTANT; v < place.length; v++) {
            Entries matrix = v < 0 ? part.constant() : part.matrices().get(v);
            for (int k = 0, b = 0; k < matrix.values().length && (v < 0 || place[v] >= 0); k++) {
                int p = matrix.positions()[k];
                while (p >= blocks.get(b).end()) {
                    b++;
                }
                builder.add(
                        v < 0 ? v : place[v],
                        numbers[b],
                        blocks.get(b).row(p),
                        blocks.get(b).column(p),
                        matrix.values()[k]);
            }
        }
    }
}

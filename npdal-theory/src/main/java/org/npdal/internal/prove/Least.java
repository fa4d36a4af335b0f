package org.npdal.internal.prove;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.certificate.Statement;
import org.npdal.internal.sdp.Entries;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.SdpSolution;

/**
 * The least weight of a claim's one form at which the claim holds. A long run has many facts and needs few, so it starts
 * with those of neighbouring calls, and adds others until the dual solution breaks none.
 */
public final class Least {
    /** With so few variables, one program with all is as quick. */
    private static final int FEW = 200;

    private static final double BROKEN = 1e-9;

    private final Program facts;
    private final Sdp program;
    private final NavigableSet<Integer> active = new TreeSet<>();
    private final SdpSolution solution;

    /** Solves the program. */
    public Least(Unknowns.Claim claim) {
        facts = new Program(claim.fixed(), Means.all(claim.fixed()), claim.forms());
        Sdp part = facts.proof(0);
        int excess = part.costs().length - 2;
        Sdp.Builder builder = Sdp.builder();
        int[] place = new int[part.costs().length];
        Arrays.setAll(place, v -> v == excess ? Integer.MIN_VALUE : builder.free(v > excess ? 1 : 0));
        Unknowns.copy(part, place, builder);
        program = builder.build();
        IntStream.rangeClosed(0, excess)
                .filter(v ->
                        excess < FEW || facts.inequality(v).map(Least::isNear).orElse(true))
                .forEach(active::add);
        SdpSolution found;
        do {
            found = restricted().solve();
        } while (addBroken(found));
        solution = found;
    }

    private static boolean isNear(Fact fact) {
        return Math.abs(fact.from() - fact.to()) == 1 || Math.min(fact.from(), fact.to()) == 0;
    }

    /** An idle fact's bound is the last entry of its matrix. It becomes 1 ≥ 0, so that the program keeps an interior. */
    private Sdp restricted() {
        double[] constant = program.combine(1, new double[program.costs().length]);
        idle().forEach(v -> {
            int[] positions = program.matrices().get(v).positions();
            constant[positions[positions.length - 1]] = 1;
        });
        int[] at = IntStream.range(0, constant.length)
                .filter(p -> constant[p] != 0)
                .toArray();
        return new Sdp(
                program.blocks(),
                active.stream().mapToDouble(v -> program.costs()[v]).toArray(),
                new Entries(at, Arrays.stream(at).mapToDouble(p -> constant[p]).toArray()),
                active.stream().map(program.matrices()::get).toList());
    }

    private IntStream idle() {
        return IntStream.range(0, program.costs().length).filter(v -> !active.contains(v));
    }

    private boolean addBroken(SdpSolution found) {
        double[] breaks = program.products(found.packedDual());
        boolean settled = found.status() == SdpSolution.Status.OPTIMAL;
        double allowed = settled ? BROKEN * Math.max(1, found.objective()) : Double.NEGATIVE_INFINITY;
        return active.addAll(idle().filter(v -> !(breaks[v] <= allowed))
                .boxed()
                .sorted(Comparator.comparingDouble(v -> -breaks[v]))
                .limit(active.size() / 3 + 1)
                .toList());
    }

    /** Returns the program with all facts. */
    public Sdp program() {
        return program;
    }

    /** Returns the solution with the facts that it needed. Its status and value are those of the whole program. */
    public SdpSolution solution() {
        return solution;
    }

    /** Looks for a proof of a statement with the same samples, from the inequalities that were needed. */
    public Optional<Argument> prove(Statement statement) {
        Means all = Means.all(statement);
        List<Fact> needed =
                new ArrayList<>(all.facts().stream().filter(Fact::equation).toList());
        active.forEach(v -> facts.inequality(v).filter(all.facts()::contains).ifPresent(needed::add));
        return new Unknowns(
                        List.of(new Unknowns.Claim(statement, List.of())),
                        new int[0],
                        List.of(new Means(needed, all.bounded())))
                .choose()
                .map(choice -> choice.arguments().get(0));
    }
}

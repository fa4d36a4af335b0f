package org.npdal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.npdal.accelerate.Anderson;
import org.npdal.accelerate.Restarts;
import org.npdal.family.Advised;
import org.npdal.family.Exportable;
import org.npdal.family.Panel;
import org.npdal.family.Pictured;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.internal.sdp.Balance;
import org.npdal.internal.sdp.Block;
import org.npdal.internal.sdp.Cone;
import org.npdal.internal.sdp.Entries;
import org.npdal.internal.sdp.Sdp;
import org.npdal.internal.sdp.Spectrum;
import org.npdal.linalg.Vectors;
import org.npdal.matrix.SparseMatrix;
import org.npdal.method.Method;
import org.npdal.paper.NpdalN;
import org.npdal.problem.Coupling;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;
import org.npdal.prox.Prox;
import org.npdal.prox.Proxes;
import org.npdal.spectral.SpectralProxes;

/** The program min cᵀx with S = C + Σ xᵢFᵢ ⪰ 0, as min over x, max over Y ⪰ 0 of cᵀx − ⟨S,Y⟩. Immutable. */
final class Semidefinite implements Instance, Advised, Exportable, Pictured {
    final Sdp program;
    final Layout layout;
    final Balance balance;
    final Work work;
    private final Problem problem;

    Semidefinite(Sdp program) {
        this.program = program;
        layout = new Layout(program.blocks());
        balance = new Balance(program);
        work = Work.of(program);
        List<Prox> cones = program.blocks().stream()
                .map(block -> block.cone() == Cone.PSD && block.order() > 1
                        ? SpectralProxes.psdCone(block.order())
                        : Proxes.orthant())
                .toList();
        Prox fStar = Proxes.separableSum(cones, layout.sizes)
                .plusLinear(layout.unpack(program.combine(1, new double[program.costs().length]), 1));
        problem = Problem.saddle(Proxes.zero().plusLinear(program.costs()), Coupling.bilinear(matrix()), fStar)
                .withMeasure(() -> new SdpMeasure(this))
                .withCertifier(() -> new Rays(this))
                .withData(this);
    }

    private SparseMatrix matrix() {
        SparseMatrix.Builder k = SparseMatrix.builder();
        for (int v = 0; v < program.costs().length; v++) {
            Entries matrix = program.matrices().get(v);
            for (int e = 0; e < matrix.values().length; e++) {
                int p = matrix.positions()[e];
                k.add(layout.upper[p], v, -matrix.values()[e]);
                if (layout.lower[p] != layout.upper[p]) {
                    k.add(layout.lower[p], v, -matrix.values()[e]);
                }
            }
        }
        return k.build(layout.size(), program.costs().length);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Advice advice(Problem run) {
        return work.isSmall()
                ? new Advice(new InteriorPoint(), "a semidefinite program that is small enough to factor")
                : new Advice(firstOrder(), "a semidefinite program with too many variables to factor");
    }

    @Override
    public Advice adviceWithoutFactoring(Problem run) {
        return new Advice(firstOrder(), "a semidefinite program");
    }

    private static Method firstOrder() {
        return new Balanced(new Restarts(new Anderson(new NpdalN())));
    }

    @Override
    public Export export() {
        return new Export(program, Map.of());
    }

    @Override
    public List<Panel> picture(Point point) {
        Block block = program.blocks().stream()
                .max(Comparator.comparingInt(each -> each.cone() == Cone.PSD ? each.order() : 0))
                .orElseThrow();
        int number = program.blocks().indexOf(block);
        int from = layout.upper[block.offset()];
        int to = from + layout.sizes[number];
        double[] y = Arrays.copyOfRange(point.y(), from, to);
        double[] s = Arrays.copyOfRange(layout.unpack(program.combine(1, point.x()), 1), from, to);
        String where = layout.sizes.length > 1 ? ", block " + (number + 1) : "";
        List<Panel> panels = new ArrayList<>();
        if (block.cone() == Cone.PSD) {
            panels.add(new Panel.Matrix("Y" + where, block.order(), block.order(), y));
            y = Arrays.stream(Spectrum.of(y, block.order()).values())
                    .map(v -> -v)
                    .sorted()
                    .map(v -> -v)
                    .toArray();
            s = Arrays.stream(Spectrum.of(s, block.order()).values()).sorted().toArray();
        }
        List<Panel.Series> series = List.of(
                new Panel.Series("slack", Panel.Style.RINGS, relative(s)),
                new Panel.Series("Y", Panel.Style.DOTS, relative(y)));
        panels.add(new Panel.Plot("Eigenvalues" + where, "number", "share of the largest", series));
        return panels;
    }

    private static double[] relative(double[] values) {
        double largest = Vectors.normInf(values);
        return Arrays.stream(values)
                .map(value -> largest > 0 ? value / largest : 0)
                .toArray();
    }

    @Override
    public String describe() {
        int blocks = program.blocks().size();
        int order = program.blocks().stream().mapToInt(Block::order).max().orElse(0);
        return "semidefinite program, " + program.costs().length + " variables, "
                + (blocks == 1 ? "1 block of order " : blocks + " blocks of order up to ") + order;
    }

    @Override
    public String fingerprint() {
        Fingerprint hash = new Fingerprint()
                .add("semidefinite program")
                .add(program.blocks().stream()
                        .mapToInt(block -> block.cone() == Cone.PSD ? block.order() : -block.order())
                        .toArray())
                .add(program.costs())
                .add(program.constant().positions())
                .add(program.constant().values());
        program.matrices().forEach(matrix -> hash.add(matrix.positions()).add(matrix.values()));
        return hash.hex();
    }
}

package org.npdal.internal.trace;

import static org.npdal.linalg.Vectors.normInf;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.npdal.internal.certificate.Kind;
import org.npdal.internal.certificate.Side;

/** The names of a window's vectors: x[n+1], z[n], gradx(x[n],y[n]), K'y[n]. */
final class Labels {
    private final Kind kind;
    private final Map<Dyed, String> names = new HashMap<>();
    private final Map<Dyed, Call> sources = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    Labels(Trace trace, Window.Span span, Collection<Call> calls) {
        kind = trace.specimen().kind();
        name(trace.anchor(Side.X), "u");
        name(trace.anchor(Side.Y), "v");
        trace.dyeing().linear().forEach(slope -> name(slope, slope.side.pick("dg(0)", "df*(0)")));
        for (int step = Math.max(0, span.from() - 1); step <= span.to(); step++) {
            name(trace.stage(step).x(), "x" + index(step, span));
            name(trace.stage(step).y(), "y" + index(step, span));
        }
        for (Call call : calls) {
            sources.putIfAbsent(call.slope, call);
            sources.putIfAbsent(call.slopeY, call);
        }
        for (int step = Math.max(0, span.from() - 1); step <= span.to(); step++) {
            String index = index(step, span);
            trace.stage(step).vectors().forEach((name, vector) -> name(vector, name.replaceAll("\\W", "_") + index));
            name(trace.stage(step).averagedX(), "p" + index);
            name(trace.stage(step).averagedY(), "q" + index);
        }
    }

    String of(Dyed vector) {
        String known = names.get(vector);
        if (known != null) {
            return known;
        }
        if (normInf(vector.dye) == 0) {
            return "0";
        }
        Call call = sources.get(vector);
        String name = call == null ? nameless(vector.side) : slopeAt(call, vector.side);
        names.put(vector, name);
        return name;
    }

    String valueAt(Call call) {
        String point = of(call.point);
        if (call.type == Call.Type.PROX) {
            return call.point.side.pick("g(", "f*(") + point + ")";
        }
        return kind == Kind.GENERAL ? "Phi(" + point + "," + of(call.second) + ")" : "h(" + point + ")";
    }

    private String slopeAt(Call call, Side side) {
        String point = of(call.point);
        return switch (call.type) {
            case PROX -> side.pick("dg(", "df*(") + point + ")";
            case H -> "gradh(" + point + ")";
            case PRODUCT -> side.pick("K'", "K") + point;
            case PHI ->
                side == Side.Y && kind == Kind.LINEAR_IN_Y
                        ? "H(" + point + ")"
                        : side.pick("gradx(", "grady(") + point + "," + of(call.second) + ")";
        };
    }

    private String nameless(Side side) {
        for (int number = 1; ; number++) {
            String name = side.pick("s", "t") + number;
            if (taken.add(name)) {
                return name;
            }
        }
    }

    private void name(Dyed vector, String name) {
        if (!names.containsKey(vector) && !sources.containsKey(vector) && taken.add(name)) {
            names.put(vector, name);
        }
    }

    private static String index(int step, Window.Span span) {
        int offset = step - span.n();
        return offset == 0 ? "[n]" : offset > 0 ? "[n+" + offset + "]" : "[n" + offset + "]";
    }
}

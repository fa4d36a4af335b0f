package org.npdal.internal.trace;

import java.util.List;

/** One inequality that a theorem stated on a trace. */
public final class Claim {
    final int index;
    final Type type;
    final String name;
    final int step;
    final int about;
    final double realExcess;
    final boolean broken;
    final double weight;
    final List<String> terms;

    /** What the theorem asked while it was evaluated. */
    final Dyeing.Notes notes;

    Claim(int index, Type type, String name, int step, int about, Follower.Sides sides, Dyeing.Notes notes) {
        this.index = index;
        this.type = type;
        this.name = name;
        this.step = step;
        this.about = about;
        this.notes = notes;
        realExcess = sides.excess();
        broken = sides.broken();
        weight = sides.terms().isEmpty() ? 0 : sides.terms().get(0).value();
        terms = sides.terms().stream().map(term -> term.name()).toList();
    }

    /** Returns the step after which it was stated. */
    public int step() {
        return step;
    }

    /** Returns the step that it is about, which may be earlier. */
    public int about() {
        return about;
    }

    /** Returns its position among all that the theorem stated. */
    public int index() {
        return index;
    }

    /** Returns whether it is claimed at saddle points only. */
    public boolean isAtSaddle() {
        return type == Type.AT_SADDLE;
    }

    /** Returns the weight of the gap. */
    public double weight() {
        return weight;
    }

    /** Returns the theorem's names for the gap, the next energy, the current one, and what is dissipated. */
    public List<String> terms() {
        return terms;
    }

    enum Type {
        DESCENT,
        AT_SADDLE,
        CONDITION
    }
}

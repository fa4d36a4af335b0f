package org.npdal.internal.prove;

import java.util.List;
import java.util.stream.IntStream;
import org.npdal.internal.certificate.Fact;
import org.npdal.internal.certificate.Facts;
import org.npdal.internal.certificate.Statement;

/**
 * What a proof may use.
 *
 * @param facts the facts
 * @param bounded the positions of the products whose combinations the norm of K may bound
 */
record Means(List<Fact> facts, List<Integer> bounded) {
    static Means all(Statement statement) {
        return new Means(
                Facts.all(statement),
                IntStream.range(0, statement.calls().products().size()).boxed().toList());
    }

    /** Returns those of them that another statement has too. */
    Means in(Statement statement) {
        return new Means(Facts.all(statement).stream().filter(facts::contains).toList(), bounded);
    }
}

package org.npdal.internal.prove;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Facts;
import org.npdal.internal.certificate.Statement;

/** Where arguments come from. None is believed until the checker accepts it. */
interface Arguer {
    /** Offers an argument at small cost. The pattern tells statements with the same facts. */
    Optional<Argument> recall(Place place, String pattern, Statement statement);

    /** Offers one at any cost. */
    default Optional<Argument> search(String pattern, Statement statement) {
        return Optional.empty();
    }

    /** Solves semidefinite programs, first with the few facts that served last for the pattern. */
    final class Solving implements Arguer {
        private final Map<String, Means> served = new HashMap<>();

        @Override
        public Optional<Argument> recall(Place place, String pattern, Statement statement) {
            return Optional.ofNullable(served.get(pattern))
                    .flatMap(means -> Search.find(statement, means.in(statement)))
                    .map(Search.Found::argument);
        }

        @Override
        public Optional<Argument> search(String pattern, Statement statement) {
            Optional<Search.Found> found = Search.find(statement);
            found.ifPresent(proof -> served.put(pattern, proof.means()));
            return found.map(Search.Found::argument);
        }
    }

    /** Offers what a certificate holds for the same place. */
    record Stored(List<Proved> proofs) implements Arguer {
        @Override
        public Optional<Argument> recall(Place place, String pattern, Statement statement) {
            return proofs.stream()
                    .filter(proof -> proof.place().equals(place) && isAlike(proof.statement(), statement))
                    .map(Proved::argument)
                    .findFirst();
        }

        /** Tells whether an argument for one can even be read as one for the other. */
        private static boolean isAlike(Statement one, Statement other) {
            return one.calls().constants().equals(other.calls().constants())
                    && one.calls().x().names().equals(other.calls().x().names())
                    && one.calls().y().names().equals(other.calls().y().names())
                    && Facts.all(one).equals(Facts.all(other));
        }
    }
}

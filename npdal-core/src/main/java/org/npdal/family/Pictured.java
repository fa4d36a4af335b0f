package org.npdal.family;

import java.util.List;
import java.util.Optional;
import org.npdal.problem.Point;
import org.npdal.problem.Problem;

/** An instance that can picture a solution. It is found as its problem's {@link Problem#data}. */
@FunctionalInterface
public interface Pictured {
    /** Returns one to four panels, to stand side by side. The point may be far from a solution, and is not changed. */
    List<Panel> picture(Point point);

    /** Returns the point as an image, if that is what the user is after. It is then written in place of the panels. */
    default Optional<Raster> result(Point point) {
        return Optional.empty();
    }
}

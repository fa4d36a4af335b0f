package org.npdal.family;

import java.util.ArrayList;
import java.util.List;
import org.npdal.instance.Fingerprint;
import org.npdal.instance.Instance;
import org.npdal.method.Setting;
import org.npdal.problem.Problem;

/** A problem that is known only by the keys that made it. */
record Generated(Problem problem, String describe, String fingerprint) implements Instance {
    static Generated of(Family family, Problem problem) {
        Fingerprint hash = new Fingerprint().add(family.name()).add(family.revision());
        List<String> keys = new ArrayList<>();
        for (Setting key : Families.keys(family)) {
            keys.add(key.key() + "=" + key.value());
            // The shortest decimal of a double has changed between JDKs.
            hash.add(key.key())
                    .add(key.value() instanceof Double number ? Double.toHexString(number + 0.0) : "" + key.value());
        }
        String name = family.name() + (keys.isEmpty() ? "" : ":" + String.join(",", keys));
        return new Generated(
                problem,
                name + ", " + problem.primalSize() + " primal and " + problem.dualSize() + " dual variables",
                hash.hex());
    }
}

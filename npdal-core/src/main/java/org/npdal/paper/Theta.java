package org.npdal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The parameters that the paper's admissible set Θ_ψ is about.
 *
 * @param psi the weight of the first primal combination
 * @param phi the most that the step may grow by
 * @param xi the weight of Young's inequality on θ_n
 * @param xi1 the weight of Young's inequality on the second combination
 * @param a the weight of the second primal combination
 */
public record Theta(double psi, double phi, double xi, double xi1, double a) {
    /** Returns ω₁ = (1 − a)(2ψ − ξ − ψ³φ/(1 + ψ)) − a/ξ₁. */
    public double omega1() {
        return (1 - a) * (2 * psi - xi - psi * psi * psi * phi / (1 + psi)) - a / xi1;
    }

    /** Returns the inequalities of Θ_ψ that fail, each with its numbers. */
    public List<String> failures() {
        List<String> failures = new ArrayList<>();
        if (!(omega1() > 0)) {
            failures.add(String.format(
                    Locale.ROOT,
                    "omega1 = (1-a)(2 psi - xi - psi^3 phi/(1+psi)) - a/xi1 > 0 fails: omega1 = %.4g"
                            + " at psi = %s, phi = %s, xi = %s, xi1 = %s, a = %s",
                    omega1(),
                    psi,
                    phi,
                    xi,
                    xi1,
                    a));
        }
        if (xi <= 0 || a < 0) {
            failures.add(String.format(Locale.ROOT, "xi > 0 and a >= 0 fails: xi = %.4g, a = %.4g", xi, a));
        }
        if (!(phi > 1 && psi > phi)) {
            failures.add(String.format(Locale.ROOT, "psi > phi > 1 fails: psi = %s, phi = %s", psi, phi));
        }
        if (!(xi1 < 1 / phi)) {
            failures.add(String.format(Locale.ROOT, "xi1 < 1/phi fails: xi1 = %s, 1/phi = %.4g", xi1, 1 / phi));
        }
        return failures;
    }

    /** Returns the same for a method that takes the share ν of the admissible step, which must be below 1. */
    public List<String> failures(double nu) {
        List<String> failures = failures();
        if (!(nu < 1)) {
            failures.add("nu < 1 fails: nu = " + nu);
        }
        return failures;
    }

    /** Refuses parameters outside Θ_ψ, unless the caller opts in and a step exists, which takes ξω₁ above 0. */
    public void require(boolean unproven) {
        List<String> failures = failures();
        if (!(xi * omega1() > 0)) {
            throw new IllegalArgumentException(String.join("; ", failures)
                    + ". No positive step passes the step-size test unless xi and omega1 have one sign, so these"
                    + " parameters cannot be run at all");
        }
        if (!unproven && !failures.isEmpty()) {
            throw new IllegalArgumentException(
                    String.join("; ", failures) + ". Set unproven=true to run outside the theorem");
        }
    }
}

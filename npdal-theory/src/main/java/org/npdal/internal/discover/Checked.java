package org.npdal.internal.discover;

import java.util.Locale;
import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Statement;

/** An inequality, in words and as a form. It cannot be made without an argument that the checker accepts. */
record Checked(String claim, Statement statement, Argument argument) {
    Checked {
        String fault;
        try {
            fault = Checker.accepts(statement, argument)
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "the sum differs from the claim by %.1e",
                            Checker.residual(statement, argument));
        } catch (IllegalArgumentException noArgument) {
            fault = String.valueOf(noArgument.getMessage());
        } catch (IndexOutOfBoundsException misshapen) {
            fault = "the formulas do not fit the symbols";
        }
        if (!fault.isEmpty()) {
            throw Refusal.ofCertificate("in the proof of " + claim + ", " + fault);
        }
    }

    double residual() {
        return Checker.residual(statement, argument);
    }
}

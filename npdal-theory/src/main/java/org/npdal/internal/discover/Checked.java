package org.npdal.internal.discover;

import org.npdal.internal.certificate.Argument;
import org.npdal.internal.certificate.Checker;
import org.npdal.internal.certificate.Statement;

/** An inequality, in words and as a form, with an argument that the checker has accepted. */
public record Checked(String claim, Statement statement, Argument argument) {
    /** Returns the checker's residual. */
    public double residual() {
        return Checker.residual(statement, argument);
    }
}

package org.npdal.internal.discover;

/** What a worst case can bound at the end, or assume at the start. (u,v) is a solution. */
public enum Quantity {
    /** F(x) − F(u), or L(x,v) − L(u,y) for a saddle problem. */
    GAP,
    /** ‖x − u‖² + ‖y − v‖². */
    DISTANCE,
    /** ‖x − x⁻‖² + ‖y − y⁻‖², over the last step. */
    STEP,
    /** The square of the objective's gradient, with the subgradients that the last proxes gave. */
    GRADIENT;

    /** Returns its formula after so many steps. */
    String formula(int steps, boolean saddle) {
        String x = "x[" + steps + "]";
        String y = "y[" + steps + "]";
        int last = steps - 1;
        return switch (this) {
            case GAP -> saddle ? "L(" + x + ",v) - L(u," + y + ")" : "F(" + x + ") - F(u)";
            case DISTANCE -> "|" + x + " - u|^2" + (saddle ? " + |" + y + " - v|^2" : "");
            case STEP -> "|" + x + " - x[" + last + "]|^2" + (saddle ? " + |" + y + " - y[" + last + "]|^2" : "");
            case GRADIENT -> saddle ? "|dL(" + x + "," + y + ")|^2" : "|dF(" + x + ")|^2";
        };
    }
}

package org.npdal.internal.relay;

/** The data of a problem that can be stated as an LP, QP or QCQP. */
public interface HasProgram {
    /** Returns that statement, for the accelerators. Its type is internal, and may change. */
    Formulation formulation();
}

package org.npdal.instance;

/** What does the products of a dense QCQP. */
public enum Backend {
    /** ND4J for large problems where its natives load, and plain Java otherwise. */
    AUTO,
    /** Plain Java. */
    JAVA,
    /** ND4J and its OpenBLAS. */
    ND4J
}

package org.npdal.internal.sdp;

/**
 * One block of a program, and its place in a packed vector of all blocks. A PSD block packs its upper triangle by
 * columns, and any other its diagonal.
 */
public record Block(Cone cone, int order, int offset) {
    /** The position after this block's last. */
    public int end() {
        return Math.toIntExact(offset + (cone == Cone.PSD ? order * (order + 1L) / 2 : order));
    }

    /** The position of the entries (i,j) and (j,i). */
    public int position(int i, int j) {
        if (Math.min(i, j) < 0 || Math.max(i, j) >= order || (cone != Cone.PSD && i != j)) {
            throw new IllegalArgumentException(
                    "a " + cone + " block of order " + order + " has no entry (" + i + ", " + j + ")");
        }
        return offset + (cone == Cone.PSD ? triangle(Math.max(i, j)) + Math.min(i, j) : i);
    }

    /** The smaller index of the entry at a position. */
    public int row(int position) {
        return position - offset - (cone == Cone.PSD ? triangle(column(position)) : 0);
    }

    /** The larger index of the entry at a position. */
    public int column(int position) {
        int local = position - offset;
        return cone == Cone.PSD ? (int) ((Math.sqrt(8.0 * local + 1) - 1) / 2) : local;
    }

    private static int triangle(int n) {
        return (int) (n * (n + 1L) / 2);
    }
}

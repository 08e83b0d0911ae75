package org.relibook.numerics;

/**
 * This record is the transition matrix of a chain with the states up and down. All four entries are kept and nothing is
 * subtracted, so an entry of 1e-18 is as accurate, relatively, as its neighbour of nearly 1.
 */
public record TwoStateMatrix(double upUp, double upDown, double downUp, double downDown) {
    private static final TwoStateMatrix IDENTITY = new TwoStateMatrix(1, 0, 0, 1);

    /** By repeated squaring. */
    public TwoStateMatrix power(long steps) {
        TwoStateMatrix product = IDENTITY;
        TwoStateMatrix square = this;
        for (long rest = steps; rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                product = product.times(square);
            }
            square = square.times(square);
        }
        return product;
    }

    private TwoStateMatrix times(TwoStateMatrix next) {
        double uu = upUp * next.upUp + upDown * next.downUp;
        double ud = upUp * next.upDown + upDown * next.downDown;
        double du = downUp * next.upUp + downDown * next.downUp;
        double dd = downUp * next.upDown + downDown * next.downDown;
        // A row's rounding error would double with each squaring if it were left in.
        return new TwoStateMatrix(uu / (uu + ud), ud / (uu + ud), du / (du + dd), dd / (du + dd));
    }
}

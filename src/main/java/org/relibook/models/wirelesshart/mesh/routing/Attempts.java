package org.relibook.models.wirelesshart.mesh.routing;

/** This class has the chances of several independent attempts over one link. */
final class Attempts {
    private Attempts() {}

    static double allFail(double pdr, int tries) {
        double chance = 1;
        for (int attempt = 0; attempt < tries; attempt++) {
            chance *= 1 - pdr;
        }
        return chance;
    }

    /** Sums over the attempt that succeeds, so that a tiny chance keeps its digits. */
    static double anySucceeds(double pdr, int tries) {
        double chance = 0;
        for (int attempt = 0; attempt < tries; attempt++) {
            chance = pdr + (1 - pdr) * chance;
        }
        return chance;
    }

    /** Gives the chance that a reading is lost, if {@code lossBeyond} is that chance at the receiver. */
    static double loss(double pdr, int tries, double lossBeyond, double lossIfAllFail) {
        double fail = allFail(pdr, tries);
        return (1 - fail) * lossBeyond + fail * lossIfAllFail;
    }
}

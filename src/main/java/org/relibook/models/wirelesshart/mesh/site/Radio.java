package org.relibook.models.wirelesshart.mesh.site;

import java.util.Map;
import org.hipparchus.special.Erf;
import org.relibook.models.wirelesshart.survey.Survey;
import org.relibook.solver.Input;

/**
 * This record turns a distance into a signal, by log-distance path loss, and a signal into a delivery ratio, by log-normal
 * fading.
 *
 * @param rangeM NaN if positions give no links
 */
public record Radio(double rangeM, double sensitivityDbm, double fadeDb) implements Survey.Receiver {
    /** This is 10 dBm sent, less the 40.2 dB that free space takes in the first metre at 2.4 GHz. */
    private static final double DBM_AT_ONE_METRE = 10 - 40.2;

    /** The signal falls by this much more on its way to the range, where it is −75 dBm. */
    private static final double DB_TO_RANGE = 44.8;

    private static final Map<String, Double> QUOTED_RANGES = Map.of("heavy", 30.0, "medium", 76.0, "open", 225.0);

    public static Radio of(Input radio) {
        double range = radio.find("range_m")
                .map(given ->
                        QUOTED_RANGES.containsKey(given.text()) ? QUOTED_RANGES.get(given.text()) : given.number())
                .orElse(Double.NaN);
        return new Radio(
                range,
                radio.get("sensitivity_dbm").number(),
                radio.get("fade_db").number());
    }

    public boolean hasRange() {
        return !Double.isNaN(rangeM);
    }

    /** Gives the signal over a distance with nothing in the way. */
    public double rssiAt(double metres) {
        return DBM_AT_ONE_METRE - DB_TO_RANGE * Math.log10(Math.max(metres, 1)) / Math.log10(rangeM);
    }

    @Override
    public double pdrAt(double rssiDbm) {
        return Erf.erfc((sensitivityDbm - rssiDbm) / (fadeDb * Math.sqrt(2))) / 2;
    }

    /** Gives a distance beyond which no link has this delivery ratio. It errs a little on the far side. */
    public double reach(double pdr) {
        double weakest = sensitivityDbm + fadeDb * Math.sqrt(2) * Erf.erfInv(2 * Math.min(pdr, 0.999) - 1) - 0.01;
        return Math.max(1, Math.pow(rangeM, (DBM_AT_ONE_METRE - weakest) / DB_TO_RANGE));
    }
}

package org.relibook.models.wirelesshart.mesh.site;

/**
 * A link is what is known of the way from one node to another.
 *
 * @param pdr the chance that one attempt succeeds
 * @param rssiDbm NaN if only the delivery ratio is known
 */
public record Link(double pdr, double rssiDbm, Source source) {
    /** A source says where a link's figures come from. */
    public enum Source {
        LISTED,
        SURVEY,
        POSITIONS
    }
}

package org.relibook.models.wirelesshart.survey;

import org.relibook.solver.Field;

/** This class has the headings of a list of devices, so that a dropped file and pasted rows are understood alike. */
public final class DeviceHeadings {
    private static final String OF_A_NODE = "(node|device)?(tag)?(id|name|no|nr|num|number)?";

    static final String DEVICE =
            "(field|wireless|hart)?(device|node|tag|sensor|instrument|transmitter|mote|child)" + OF_A_NODE;
    static final String PARENT =
            "(primary|preferred)?(parent1?|via|nexthop|(sends|reports|connects|connected)to)" + OF_A_NODE;

    /** These headings do not say that they mean a share of packets, so the values must show it. */
    static final String QUALITY = "(link|signal|path)?(quality|stability|reliability)(pct|percent)?";

    static final String BER = "(link)?(ber|biterrorrate)";

    public static final Field.Chain ROUTE = new Field.Chain(
            DEVICE + "|from|source",
            PARENT + "|to",
            "(hop|relay|repeater|router)\\d*|via\\d+|(\\d+(st|nd|rd|th)|first|second|third|last)hop|path|gateway|destination");

    private DeviceHeadings() {}
}

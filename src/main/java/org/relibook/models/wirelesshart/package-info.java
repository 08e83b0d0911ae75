/**
 * Delivery, delay and radio use in a slotted multi-hop network, after Remke and Wu, "WirelessHART Modeling and
 * Performance Evaluation", DSN 2013.
 */
package org.relibook.models.wirelesshart;

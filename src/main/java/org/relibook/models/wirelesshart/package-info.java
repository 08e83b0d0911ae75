/**
 * This package is the kind `wirelesshart`, which gives delivery, delay and radio use in a slotted multi-hop network. It
 * follows Remke and Wu, "WirelessHART Modeling and Performance Evaluation", DSN 2013.
 */
package org.relibook.models.wirelesshart;

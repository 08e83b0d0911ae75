/** The channels of a loop: how each delays and drops packets, and how it is written. */
package org.relibook.models.control.channel;

/** This package holds the channels of a loop: how each delays and drops packets, and how it is read from a scenario. */
package org.relibook.models.control.channel;

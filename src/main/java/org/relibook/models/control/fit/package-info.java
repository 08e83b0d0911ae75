/** This package reads a log of packets, and estimates a channel from it. */
package org.relibook.models.control.fit;

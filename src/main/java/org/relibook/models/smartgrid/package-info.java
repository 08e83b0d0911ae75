/** Sensors on a power line: one tower, the routing along the towers, and the whole network. */
package org.relibook.models.smartgrid;

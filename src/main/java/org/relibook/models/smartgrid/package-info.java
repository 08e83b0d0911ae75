/**
 * The sub-packages here are three kinds for the sensors on a power line: one tower, the routing along the towers, and
 * the whole network. This package holds what they share.
 */
package org.relibook.models.smartgrid;

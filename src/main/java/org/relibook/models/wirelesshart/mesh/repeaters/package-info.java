/** This package searches for the places at which repeaters bring the most devices of a mesh to its target. */
package org.relibook.models.wirelesshart.mesh.repeaters;

/** This package chooses the parents of the devices in a mesh. */
package org.relibook.models.wirelesshart.mesh.routing;

/** This package reads the devices of a mesh, from the scenario or from a device list as plants keep it. */
package org.relibook.models.wirelesshart.mesh.devices;

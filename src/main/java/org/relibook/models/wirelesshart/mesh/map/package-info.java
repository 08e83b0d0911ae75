/** This package draws a mesh as a map, and turns what an editor does on that map into changes of the scenario. */
package org.relibook.models.wirelesshart.mesh.map;

/** This package declares and reads a mesh scenario: its nodes, its radio and the links that follow from them. */
package org.relibook.models.wirelesshart.mesh.site;

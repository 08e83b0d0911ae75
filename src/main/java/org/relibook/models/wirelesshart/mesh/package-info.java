/** This package is the kind `wirelesshart-mesh`, with its analyses and their tables. */
package org.relibook.models.wirelesshart.mesh;

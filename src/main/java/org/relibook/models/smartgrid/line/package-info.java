/** This package is the kind `grid-line`, which routes packets along a row of towers that can fail. */
package org.relibook.models.smartgrid.line;

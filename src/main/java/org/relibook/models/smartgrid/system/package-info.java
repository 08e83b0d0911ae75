/** This package is the kind `grid-system`, which gives the failures, repairs and batteries of the whole network. */
package org.relibook.models.smartgrid.system;

/** This package is the kind `grid-tower`, which counts the failures and packets of the sensors on one tower. */
package org.relibook.models.smartgrid.tower;

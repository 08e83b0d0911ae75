/** This package holds the plant of a loop, and integrates it exactly over a period. */
package org.relibook.models.control.plant;

/** The plant of a loop, and its exact integration over a period. */
package org.relibook.models.control.plant;

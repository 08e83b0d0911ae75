/** How long a path through moving nodes lasts. */
package org.relibook.models.manet;

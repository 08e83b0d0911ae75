/** This package holds the one interface through which a point is solved, and its implementation for this process. */
package org.relibook.run.execute;

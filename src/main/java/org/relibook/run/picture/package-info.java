/** This package draws studies and requirements as diagrams, from their tables alone. */
package org.relibook.run.picture;

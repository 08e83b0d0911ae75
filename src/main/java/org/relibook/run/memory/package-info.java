/** This package shares the heap among running jobs and the results that are held, so that a limit is reached before memory runs out. */
package org.relibook.run.memory;

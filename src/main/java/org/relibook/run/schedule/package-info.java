/** This package decides whose work the threads do next, lends idle threads to running jobs, and measures time. It knows nothing of points or notebooks. */
package org.relibook.run.schedule;

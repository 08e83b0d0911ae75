/** Keeps a notebook's results up to date: staleness, sweeps, the thread pool, the cache and progress. */
package org.relibook.run;

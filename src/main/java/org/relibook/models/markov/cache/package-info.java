/** This package holds the cache in which parsed texts and state spaces are shared between threads. */
package org.relibook.models.markov.cache;

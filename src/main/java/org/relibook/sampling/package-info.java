/** What the simulated models share: seeded random numbers, laws, and runs in batches on all threads. */
package org.relibook.sampling;

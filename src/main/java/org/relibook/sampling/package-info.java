/**
 * This package holds what simulations and uncertainty studies share: seeded random streams, probability distributions,
 * the Monte Carlo driver, and Sobol designs with their indices and summaries.
 */
package org.relibook.sampling;

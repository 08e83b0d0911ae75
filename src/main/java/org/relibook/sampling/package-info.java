/**
 * This package holds what the simulated models share: seeded random streams, probability distributions, and the Monte
 * Carlo driver.
 */
package org.relibook.sampling;

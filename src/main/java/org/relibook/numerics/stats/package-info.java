/** This package summarises sampled values, and gives their confidence intervals. */
package org.relibook.numerics.stats;

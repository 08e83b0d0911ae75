/** This package searches functions that are costly to evaluate: for a crossing, a slope or a minimum. */
package org.relibook.numerics.search;

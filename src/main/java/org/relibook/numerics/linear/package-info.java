/** This package solves the linear equations of a chain, for absorption and for the long run, and bounds the errors. */
package org.relibook.numerics.linear;

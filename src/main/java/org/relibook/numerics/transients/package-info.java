/** This package computes where a chain is at a given time, by uniformisation, dense squaring or a Krylov method. */
package org.relibook.numerics.transients;

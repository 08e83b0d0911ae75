/** This package stores the rates of a chain as a sparse matrix, and searches the graph that they form. */
package org.relibook.numerics.sparse;

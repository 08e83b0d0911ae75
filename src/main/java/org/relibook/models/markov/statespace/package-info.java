/** This package finds the reachable states of a checked model, and builds the matrix of their transitions. */
package org.relibook.models.markov.statespace;

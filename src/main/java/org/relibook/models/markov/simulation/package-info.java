/** This package estimates properties from random paths, with no state space. */
package org.relibook.models.markov.simulation;

/** Answers properties from sampled paths, with no state space. */
package org.relibook.models.markov.simulation;

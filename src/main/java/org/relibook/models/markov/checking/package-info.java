/** This package answers properties from a state space, each with a bound on its error. */
package org.relibook.models.markov.checking;

/** From a checked model to its states, transitions and rewards. */
package org.relibook.markov.statespace;

/** From a checked model to its states, transitions and rewards. */
package org.relibook.models.markov.statespace;

/** Any DTMC or CTMC in the PRISM language, as a kind of scenario. */
package org.relibook.models.markov;

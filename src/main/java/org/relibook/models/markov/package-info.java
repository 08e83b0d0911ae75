/**
 * This package is the model of any DTMC or CTMC in the PRISM language: its kind and its analyses. A text passes through
 * `syntax`, `language` and `commands`, and then through `statespace` and `checking`, or through `simulation`.
 */
package org.relibook.models.markov;

/**
 * The PRISM language: its syntax, names, types and the meaning of its expressions. A span here lies in the model's
 * text or in the properties' text, and says which in place of a cell.
 */
package org.relibook.models.markov.language;

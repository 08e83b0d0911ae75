/**
 * This package parses PRISM text into syntax trees, and explains what cannot be parsed. A span here lies in the model's
 * text or in the properties' text, and says which in place of a cell.
 */
package org.relibook.models.markov.syntax;

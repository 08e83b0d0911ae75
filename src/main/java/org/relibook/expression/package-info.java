/**
 * This package holds the language of formulas: its grammar, its tree, its functions and their evaluation. A caller
 * parses a text with {@link org.relibook.expression.Expression#parse}, and evaluates it with a {@link
 * org.relibook.expression.NameLookup} of its own.
 */
package org.relibook.expression;

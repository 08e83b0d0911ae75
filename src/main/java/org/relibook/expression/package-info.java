/** The language of formulas: its grammar, its tree and its functions. {@link Expression} is the way in. */
package org.relibook.expression;

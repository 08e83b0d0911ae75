/** Plain formulas, to stand beside the models. */
package org.relibook.models.formula;

/** This package is the kind `formula`: named expressions that stand beside the other models, or check them. */
package org.relibook.models.formula;

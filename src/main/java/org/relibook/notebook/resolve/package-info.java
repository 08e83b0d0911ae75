/**
 * This package works out what a notebook's cells mean before anything is solved. {@link
 * org.relibook.notebook.resolve.Definitions} parses them, {@link org.relibook.notebook.resolve.ReferenceIndex} finds their
 * references, and {@link org.relibook.notebook.resolve.Scope} and {@link org.relibook.notebook.resolve.CellInliner} replace
 * those with values and with the contents of other cells.
 */
package org.relibook.notebook.resolve;

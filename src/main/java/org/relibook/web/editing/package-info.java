/** This package applies one tab's edits to a notebook, with undo and redo, and writes the first text of new cells. */
package org.relibook.web.editing;

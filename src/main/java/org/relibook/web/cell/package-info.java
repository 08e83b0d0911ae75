/** This package shows a notebook's cells, each with its header, its editor or form, its messages and its output. */
package org.relibook.web.cell;

/** This package reads chart and question cells, and keeps the answers of questions from students. */
package org.relibook.notebook.cells;

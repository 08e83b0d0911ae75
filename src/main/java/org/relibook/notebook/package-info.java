/** This package holds the immutable notebook and its cells, and reads and writes them as a Markdown file. */
package org.relibook.notebook;

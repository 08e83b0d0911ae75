/** This package scans Markdown for lines, fences and display formulas. It knows nothing of notebooks. */
package org.relibook.notebook.markdown;

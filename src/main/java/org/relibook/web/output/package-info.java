/** This package shows what each role of cell gives: sliders, diagrams, tables, charts and questions. */
package org.relibook.web.output;

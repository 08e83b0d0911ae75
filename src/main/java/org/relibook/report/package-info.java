/**
 * This package writes results and notebooks in the forms that people and programs read: text, JSON, CSV, HTML, and the
 * data of the page's charts.
 *
 * <p>A new format is one class beside {@link CsvReport}. A constant in {@link ReportFormat} offers it on the command line.
 * A constant in {@link TableFormat} lets a widget offer it for one table, through {@code Downloads.table}.
 */
package org.relibook.report;

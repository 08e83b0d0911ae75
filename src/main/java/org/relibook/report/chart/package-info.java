/** This package turns a chart into the series that the page draws, and into figures for a paper. */
package org.relibook.report.chart;

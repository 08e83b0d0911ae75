/** This package lays out a result for a reader: its answer, its headline figures and its tables. */
package org.relibook.report.result;

/** This package writes numbers for people to read. */
package org.relibook.report.number;

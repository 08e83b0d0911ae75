/** Results and notebooks in the forms that people and programs read: text, JSON, CSV, HTML and chart series. */
package org.relibook.report;

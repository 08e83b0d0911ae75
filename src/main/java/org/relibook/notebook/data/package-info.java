/** This package finds the rows in a user's data: delimited text, aligned columns, ping logs and workbooks. */
package org.relibook.notebook.data;

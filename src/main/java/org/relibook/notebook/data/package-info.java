/** Readers that find the rows in a user's data: delimited text, aligned columns, the output of ping, and workbooks. */
package org.relibook.notebook.data;

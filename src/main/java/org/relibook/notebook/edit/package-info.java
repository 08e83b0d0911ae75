/** This package holds the changes that can be made to a notebook, and their reversal. */
package org.relibook.notebook.edit;

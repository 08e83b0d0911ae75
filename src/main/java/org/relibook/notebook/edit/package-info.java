/** This package holds the changes that can be made to a notebook, their reversal, and help for editors. */
package org.relibook.notebook.edit;

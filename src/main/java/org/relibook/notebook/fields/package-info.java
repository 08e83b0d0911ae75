/** This package declares the fields of charts, studies and requirements, which depend on no model. */
package org.relibook.notebook.fields;

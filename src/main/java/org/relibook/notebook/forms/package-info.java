/** This package works out what an editor is offered: completion, forms, and studies that start from a figure. */
package org.relibook.notebook.forms;

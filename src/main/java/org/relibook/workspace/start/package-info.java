/** This package writes the notebooks that people start from: one for each kind of model, and one for an imported file. */
package org.relibook.workspace.start;

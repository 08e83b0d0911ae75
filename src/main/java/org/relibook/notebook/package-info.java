/** The immutable notebook: its file form, its edits, and what its cells mean and refer to. */
package org.relibook.notebook;

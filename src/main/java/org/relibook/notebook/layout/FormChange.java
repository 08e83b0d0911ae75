package org.relibook.notebook.layout;

/**
 * This record holds the outcome of an edit in a form.
 *
 * @param source the cell's new text, which may be its old one
 * @param caption what the form calls the part that was edited
 * @param focus the path of the part that should have the cursor next, as JSON, or an empty text
 */
public record FormChange(String source, String caption, String focus) {}

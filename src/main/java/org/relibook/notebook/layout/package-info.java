/**
 * This package lays a scenario out as a form, from the declaration of its fields, and turns what is typed, picked or
 * pasted there into edits of the scenario's text.
 */
package org.relibook.notebook.layout;

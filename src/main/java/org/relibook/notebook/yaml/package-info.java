/** This package parses YAML into located values, and edits its text while keeping comments and layout. */
package org.relibook.notebook.yaml;

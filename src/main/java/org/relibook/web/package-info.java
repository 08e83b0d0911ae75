/**
 * This package starts the web server, and those under it make the pages. They know no model: all that they show comes
 * from what a model declares.
 *
 * <p>They form two stacks, in which a package uses only those before it: {@code server}, {@code auth}; and {@code
 * component}, {@code editing}, {@code output}, {@code cell}. {@code page} stands on both.
 */
package org.relibook.web;

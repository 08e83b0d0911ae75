/**
 * This package stores notebooks, their revisions and their results. A text or a result that several of them have is
 * stored once.
 */
package org.relibook.workspace.store;

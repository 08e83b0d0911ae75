/**
 * This package takes the answers out of the notebooks that readers and students get, and keeps them for as long as a
 * copy needs them.
 */
package org.relibook.workspace.answerkey;

/**
 * This package holds the notebooks that are open: one shared copy for the editors, and a private one for each reader.
 */
package org.relibook.workspace.live;

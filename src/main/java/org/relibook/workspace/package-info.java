/** The notebooks of one installation and their results, kept in H2. */
package org.relibook.workspace;

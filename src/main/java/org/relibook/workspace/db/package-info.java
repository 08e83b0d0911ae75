/**
 * This package runs the H2 database of a server: it forces each write to the disk, recovers from a full disk, compacts
 * the file and backs it up.
 */
package org.relibook.workspace.db;

/**
 * This package brings a database of any earlier release to the present schema, and cleans the copies that become
 * backups. It changes only copies, while no server has them open.
 */
package org.relibook.workspace.upgrade;

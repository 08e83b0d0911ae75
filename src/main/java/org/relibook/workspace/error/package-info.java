/**
 * This package has one exception for each kind of reason why the workspace refuses a request. Each carries a message
 * for the user. A request that lost a race throws {@link org.relibook.notebook.edit.ConflictException} instead.
 */
package org.relibook.workspace.error;

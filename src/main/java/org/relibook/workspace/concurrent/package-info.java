/** This package has the small tools that the workspace needs for threads: watchers, locks by key, and ticks. */
package org.relibook.workspace.concurrent;

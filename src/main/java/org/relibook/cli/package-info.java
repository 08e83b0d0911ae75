/** This package holds the commands of the jar. Only `serve` starts Spring or opens the database. */
package org.relibook.cli;

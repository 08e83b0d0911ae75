/** What a model implements and returns: declared fields in, tables, diagrams and located problems out. */
package org.relibook.solver;

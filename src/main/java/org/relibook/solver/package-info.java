/**
 * This package holds what a model implements and returns. A model declares its fields, gets checked inputs, and gives
 * tables, diagrams and located problems. Start with {@link org.relibook.solver.ModelKind}.
 */
package org.relibook.solver;

/**
 * Each package under this one is a model: a kind of scenario with its fields, analyses and tables. A model implements
 * {@link org.relibook.solver.ModelKind}, is named in that interface's file under {@code META-INF/services}, and knows
 * nothing of notebooks, of the page or of other models.
 */
package org.relibook.models;

package org.relibook.solver;

/**
 * A doubt about a result. It names a dotted path into the scenario, not a place, because a cached result outlives
 * the layout of the text that produced it.
 */
public record Warning(String field, String message) {}

package org.relibook.solver;

import java.util.function.Supplier;

/** A part of a scenario, put in another {@link Language} with questions that give the same figures. */
public record Translation(String label, String language, Supplier<String> model, String questions) {}

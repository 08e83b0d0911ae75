package org.relibook.models.formula;

import java.util.List;
import java.util.Map;

/** A formula set is a checked scenario, in which each formula uses only constants and the formulas before it. */
record FormulaSet(List<Formula> formulas, Map<String, Double> constants) {}

package org.relibook.models.formula;

import java.util.List;
import java.util.Map;

/** Each formula uses only constants and the formulas before it. */
record FormulaSet(List<Formula> formulas, Map<String, Double> constants) {}

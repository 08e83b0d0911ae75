package org.relibook.solver;

import java.util.List;

/**
 * A suggestion is a change to a scenario that a result proposes. The page offers it as a button under the answer.
 *
 * @param label the button's words
 * @param message says in whole sentences what was done, once it has been
 */
public record Suggestion(String label, List<Gesture.Change> changes, String message) {}

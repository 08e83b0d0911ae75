package org.relibook.solver;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A family of scenarios, found through {@link ServiceLoader}.
 *
 * @param <S> a scenario as the model's analyses want it
 */
public interface ModelKind<S> {

    /** What a scenario gives as its `kind`. */
    String name();

    String title();

    /** Part of every result's key: raise it whenever the same input would give another result. */
    int version();

    /** Empty if its scenarios are YAML. */
    default Optional<Language> language() {
        return Optional.empty();
    }

    /** The scenario's fields, `kind` aside. */
    Shape.Group fields();

    /** For a kind in YAML: the names in its fields, as written, that take parameters' values as a language's constants do. */
    default List<Language.Constant> constants(Value.Mapping fields) {
        return List.of();
    }

    /** A working, commented scenario. */
    String template();

    /** The first is the default. */
    List<Analysis<S>> analyses();

    /**
     * Makes the checks that span several fields. It runs on every keystroke, so it must be quick for any input.
     *
     * @throws ProblemException if the fields do not fit together
     */
    S read(Input scenario);

    /** As quick as {@link #read}. */
    List<Diagram> diagrams(S scenario);

    /** The same after a viewer has clicked on these numbered parts. */
    default List<Diagram> diagrams(S scenario, Set<Integer> picked) {
        return diagrams(scenario);
    }

    /** Listing them is as quick as {@link #read}. */
    default List<Translation> translations(S scenario) {
        return List.of();
    }
}

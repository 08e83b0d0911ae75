package org.relibook.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** This record lists the kinds of scenario that can be solved. */
public record Models(List<ModelKind<?>> kinds) {

    public static Models installed() {
        List<ModelKind<?>> kinds = new ArrayList<>();
        for (ModelKind<?> kind : ServiceLoader.load(ModelKind.class, Models.class.getClassLoader())) {
            kinds.add(kind);
        }
        return new Models(List.copyOf(kinds));
    }

    public Optional<ModelKind<?>> find(String name) {
        return kinds.stream()
                .filter(kind -> kind.language().isEmpty() && kind.name().equals(name))
                .findFirst();
    }

    public List<Language> languages() {
        return kinds.stream().flatMap(kind -> kind.language().stream()).toList();
    }

    public Optional<ModelKind<?>> speaking(String language) {
        return kinds.stream()
                .filter(kind -> kind.language().map(Language::name).equals(Optional.of(language)))
                .findFirst();
    }

    /** Returns the names of the kinds that are written in YAML. */
    public List<String> names() {
        return kinds.stream()
                .filter(kind -> kind.language().isEmpty())
                .map(ModelKind::name)
                .toList();
    }
}

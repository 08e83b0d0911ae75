package org.relibook.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The kinds of scenario that can be solved. */
public record Models(List<ModelKind<?>> kinds) {

    public static Models installed() {
        List<ModelKind<?>> kinds = new ArrayList<>();
        for (ModelKind<?> kind : ServiceLoader.load(ModelKind.class, Models.class.getClassLoader())) {
            kinds.add(kind);
        }
        return new Models(List.copyOf(kinds));
    }

    public Optional<ModelKind<?>> find(String name) {
        return kinds.stream().filter(kind -> kind.name().equals(name)).findFirst();
    }

    public List<String> names() {
        return kinds.stream().map(ModelKind::name).toList();
    }
}

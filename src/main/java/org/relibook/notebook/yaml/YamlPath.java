package org.relibook.notebook.yaml;

import java.util.List;
import java.util.stream.Stream;

/** A path names one value in a cell's YAML by the keys and list indices that lead to it. A key may itself hold dots. */
public record YamlPath(List<Step> steps) {
    /** This path has no steps, and names all the fields of a cell together. */
    public static final YamlPath ROOT = new YamlPath(List.of());

    /** A step leads from a mapping or a list to one of its values. */
    public sealed interface Step {}

    /** This step leads to the value of a key in a mapping. */
    public record Key(String name) implements Step {}

    /** This step leads to an item of a list, counted from 0. */
    public record Index(int position) implements Step {}

    public YamlPath {
        steps = List.copyOf(steps);
    }

    public static YamlPath of(String field) {
        return ROOT.key(field);
    }

    public YamlPath key(String name) {
        return then(new Key(name));
    }

    public YamlPath index(int position) {
        return then(new Index(position));
    }

    private YamlPath then(Step step) {
        return new YamlPath(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    /** Returns the path of the list or mapping that holds this path's value. */
    public YamlPath parent() {
        return prefix(steps.size() - 1);
    }

    public boolean startsWith(YamlPath outer) {
        return steps.size() >= outer.steps.size()
                && steps.subList(0, outer.steps.size()).equals(outer.steps);
    }

    YamlPath prefix(int length) {
        return new YamlPath(steps.subList(0, length));
    }

    /** Returns the path as messages show it, such as `paths.0.slots`. That form cannot be parsed back. */
    @Override
    public String toString() {
        return String.join(
                ".",
                steps.stream()
                        .map(step -> step instanceof Key key ? key.name() : String.valueOf(((Index) step).position()))
                        .toList());
    }
}

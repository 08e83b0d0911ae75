package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlEditor;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Gesture;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class writes the changes of a gesture into a cell's text, and keeps its comments, layout and references. */
final class ChangeWriter {
    private final Cell cell;
    private final Shape declared;
    private final List<EntryMove> moves = new ArrayList<>();
    private String source;

    ChangeWriter(Cell cell, Shape declared) {
        this.declared = declared;
        this.cell = cell;
        source = cell.source();
    }

    String source() {
        return source;
    }

    List<EntryMove> moves() {
        return List.copyOf(moves);
    }

    /** Throws a {@code ProblemException} or an {@link InvalidEditException} if the change cannot be made. */
    void write(Gesture.Change change) {
        YamlEditor editor = YamlEditor.open(cell.id(), source, cell.role().allowsYamlTags());
        YamlPath path = YamlPath.ROOT;
        Value parent = null;
        Value old = editor.fields();
        for (Object step : change.path()) {
            Reference reference = old == null ? null : Reference.of(old);
            if (reference != null) {
                throw comesFrom(path, reference);
            }
            parent = old;
            old = child(parent, step);
            path = step instanceof Integer index ? path.index(index) : path.key(step.toString());
        }
        if (change instanceof Gesture.SetValue set) {
            if (old != null) {
                requireReferencesKept(path, old, set.value());
            }
            source = editor.set(path, old == null ? likeSiblings(parent, set.value()) : YamlText.write(set.value()));
        } else if (change instanceof Gesture.RenameKey rename) {
            source = editor.rename(path, rename.key());
            moves.add(EntryMove.renamed(path, rename.key()));
        } else {
            source = editor.remove(path);
            moves.add(EntryMove.removed(path, isNamedByUser(change.path())));
        }
    }

    private boolean isNamedByUser(List<Object> path) {
        Shape holder = FieldPath.shapeAt(
                declared,
                path.subList(0, path.size() - 1).stream().map(Object::toString).toList());
        return holder != null && Shape.forms(holder).stream().anyMatch(Shape.Named.class::isInstance);
    }

    private static @Nullable Value child(@Nullable Value parent, Object step) {
        if (parent instanceof Value.Items items && step instanceof Integer index) {
            return index < items.values().size() ? items.values().get(index) : null;
        }
        return parent instanceof Value.Mapping mapping ? mapping.get(step.toString()) : null;
    }

    /** A value in the place of a reference would cut the scenario off from its slider without a word. */
    private static void requireReferencesKept(YamlPath path, Value old, Value wanted) {
        Set<String> kept = Reference.within(wanted).map(ChangeWriter::spelled).collect(Collectors.toSet());
        for (Reference reference : Reference.within(old).toList()) {
            if (!kept.contains(spelled(reference))) {
                throw comesFrom(path, reference);
            }
        }
    }

    private static InvalidEditException comesFrom(YamlPath path, Reference reference) {
        return new InvalidEditException("Not changed: `" + path + "` takes its value from `" + spelled(reference)
                + "`. Change it there, or write the value out in this cell.");
    }

    private static String spelled(Reference reference) {
        return "$" + reference.name() + (reference.isParameter() ? "" : "." + reference.path());
    }

    /** A new group gets a line for each field, unless it follows an item of a list that is written in braces. */
    private String likeSiblings(@Nullable Value parent, Value item) {
        if (item instanceof Value.Mapping group && !group.entries().isEmpty() && takesLines(parent)) {
            return group.entries().stream()
                    .map(entry -> "\n  " + YamlText.quote(entry.key()) + ": " + YamlText.write(entry.value()))
                    .collect(Collectors.joining());
        }
        return YamlText.write(item);
    }

    private boolean takesLines(@Nullable Value parent) {
        if (parent instanceof Value.Items list && !list.values().isEmpty()) {
            Span last = list.values().get(list.values().size() - 1).span();
            return !source.startsWith("{", YamlText.offset(source, last.line(), last.column()));
        }
        return parent instanceof Value.Mapping;
    }
}

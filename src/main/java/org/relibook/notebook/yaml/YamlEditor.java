package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class sets, inserts and removes a value at any depth of a cell's YAML, and keeps the comments and layout around it.
 * A comment within or behind a value that goes is kept on a line of its own.
 * Each method returns the new source, and throws a {@link ProblemException} if the edit cannot be made.
 *
 * <p>A new value is given as the YAML that would follow `key:` at the left margin. So `[1, 2]` is a list, and a block
 * starts with a line feed and is indented. It is written as given where its place allows that.
 *
 * <p>Every result is parsed again and compared with the same edit of the parsed values, so an edit changes exactly the
 * value at its path or is refused. The text is always read with a final line feed, as it stands in the notebook's file.
 */
public final class YamlEditor {
    private static final String PLACEHOLDER_KEY = "value";

    private final String cell;
    private final String source;
    private final boolean allowsTags;
    private final SyntaxNode root;
    private final Value.Mapping fields;

    private YamlEditor(String cell, String source, boolean allowsTags) {
        this.cell = cell;
        this.source = source;
        this.allowsTags = allowsTags;
        root = SyntaxReader.read(
                cell, source.isBlank() ? "" : source.endsWith("\n") ? source : source + "\n", allowsTags);
        fields = Yaml.asFields(root.value());
    }

    /** @throws ProblemException if {@code source} is not a YAML mapping */
    public static YamlEditor open(String cell, String source, boolean allowsTags) {
        return new YamlEditor(cell, source, allowsTags);
    }

    /** Returns the cell's fields as they are before any edit. */
    public Value.Mapping fields() {
        return fields;
    }

    /** Sets a value, and creates its parents if they are missing. An index just past the end of a list adds an item. */
    public String set(YamlPath path, String yaml) {
        List<Value> trail = trail(path);
        if (trail.size() <= path.steps().size()) {
            return add(path, trail, yaml);
        }
        Entry wanted = parseEntry(PLACEHOLDER_KEY, yaml);
        if (path.steps().isEmpty()) {
            return rewrite(
                    path,
                    Yaml.asFields(wanted.node().value()),
                    rewriter -> rewriter.apply(root, EntryDiff.between(root, wanted.node())));
        }
        Value expected = ValueTrees.replaced(fields, path.steps(), wanted.node().value());
        if (ValueTrees.same(fields, expected)) {
            return source;
        }
        List<SyntaxNode> nodes = nodes(path);
        if (nodes.size() < trail.size()) {
            return setAfresh(path.prefix(nodes.size() - 1), expected);
        }
        SyntaxNode parent = nodes.get(nodes.size() - 2);
        Entry old = parent.entries().get(ValueTrees.indexOf(parent.value(), last(path)));
        return rewrite(path, expected, rewriter -> rewriter.update(parent, old, wanted));
    }

    /** Inserts a list item before the one at its index, or adds a key that is not there yet. Parents are created. */
    public String insert(YamlPath path, String yaml) {
        List<Value> trail = trail(path);
        if (trail.size() > path.steps().size() && (path.steps().isEmpty() || last(path) instanceof YamlPath.Key)) {
            throw refusal(describe(path) + " is already there; set it instead");
        }
        return add(path, trail.subList(0, Math.min(trail.size(), path.steps().size())), yaml);
    }

    /** Removes a list item or a key. A key that is not there is no error, since the outcome is as wanted. */
    public String remove(YamlPath path) {
        if (path.steps().isEmpty()) {
            return set(path, "{}");
        }
        List<Value> trail = trail(path);
        int depth = trail.size() - 1;
        if (depth < path.steps().size()) {
            if (path.steps().get(depth) instanceof YamlPath.Index index) {
                throw noSuchItem(path.prefix(depth), trail.get(depth), index);
            }
            return source;
        }
        YamlPath parent = path.prefix(depth - 1);
        int index = ValueTrees.indexOf(trail.get(depth - 1), last(path));
        return changeEntries(path, parent, ValueTrees.removed(trail.get(depth - 1), index), EntryDiff.removing(index));
    }

    /** Adds items at the end of a list, all in one pass. A list that is missing or empty gets a line for each. */
    public String append(YamlPath path, List<String> items) {
        if (items.isEmpty()) {
            return source;
        }
        List<Value> trail = trail(path.index(0));
        String block = items.stream().map(item -> "\n  - " + item).collect(Collectors.joining());
        if (trail.size() <= path.steps().size() || !(trail.get(path.steps().size()) instanceof Value.Items list)) {
            return set(path, block);
        }
        if (list.values().isEmpty()) {
            return open(cell, set(path, "null"), allowsTags).set(path, block);
        }
        List<Entry> added = parseEntry(PLACEHOLDER_KEY, block).node().entries();
        List<Value> all = new ArrayList<>(list.values());
        added.forEach(entry -> all.add(entry.node().value()));
        return changeEntries(
                path,
                path,
                new Value.Items(all, list.span()),
                EntryDiff.inserting(list.values().size(), added));
    }

    /** Exchanges an item of a list with the one after it. Each takes its comments along. */
    public String swapWithNext(YamlPath path, int index) {
        Value list = parentOf(path.index(index + 1));
        Value upper = ValueTrees.child(list, index);
        Value expected = ValueTrees.replaced(
                fields, path.steps(), ValueTrees.inserted(ValueTrees.removed(list, index), index + 1, "", upper));
        List<SyntaxNode> nodes = nodes(path);
        SyntaxNode node = nodes.get(nodes.size() - 1);
        if (node.style() != Style.ALIAS) {
            String text =
                    ItemSwap.swapped(node.entries().get(index), node.entries().get(index + 1));
            if (readsAs(text, expected)) {
                return endedLikeSource(text);
            }
        }
        return setAfresh(path.prefix(nodes.size() - 1), expected);
    }

    /** Gives a key another name, and leaves its place and its value as they are. */
    public String rename(YamlPath path, String name) {
        Value parent = parentOf(path);
        int index = ValueTrees.indexOf(parent, last(path));
        int namesake = ValueTrees.indexOf(parent, new YamlPath.Key(name));
        if (namesake == index) {
            return source;
        }
        if (namesake >= 0) {
            throw refusal("there already is a `" + name + "`; choose another name");
        }
        Value expected = ValueTrees.replaced(
                fields,
                path.parent().steps(),
                ValueTrees.inserted(ValueTrees.removed(parent, index), index, name, ValueTrees.child(parent, index)));
        List<SyntaxNode> nodes = nodes(path.parent());
        SyntaxNode node = nodes.get(nodes.size() - 1);
        return node.style() == Style.ALIAS
                ? setAfresh(path.prefix(nodes.size() - 1), expected)
                : rewrite(
                        path,
                        expected,
                        rewriter -> rewriter.rename(node.entries().get(index), name));
    }

    /** Returns the list or mapping that holds a value which must be there. */
    private Value parentOf(YamlPath path) {
        List<Value> trail = trail(path);
        if (trail.size() <= path.steps().size()) {
            throw refusal("there is no " + describe(path));
        }
        return trail.get(trail.size() - 2);
    }

    /** Adds an entry to the last value of {@code trail}, with the rest of the path nested inside it. */
    private String add(YamlPath path, List<Value> trail, String yaml) {
        int depth = trail.size() - 1;
        String nested = yaml;
        for (int inner = path.steps().size() - 1; inner > depth; inner--) {
            nested = wrap(path, inner, nested);
        }
        Value parent = trail.get(depth);
        if (parent instanceof Value.Scalar) {
            return set(path.prefix(depth), wrap(path, depth, nested));
        }
        YamlPath.Step step = path.steps().get(depth);
        int index = size(parent);
        if (step instanceof YamlPath.Index item) {
            if (item.position() < 0 || item.position() > index) {
                throw noSuchItem(path.prefix(depth), parent, item);
            }
            index = item.position();
        }
        Entry entry = parseEntry(keyOf(step), nested);
        return changeEntries(
                path,
                path.prefix(depth),
                ValueTrees.inserted(parent, index, entry.key(), entry.node().value()),
                EntryDiff.inserting(index, List.of(entry)));
    }

    /** Returns the YAML of a new collection that holds just one step of a path. */
    private String wrap(YamlPath path, int depth, String yaml) {
        YamlPath.Step step = path.steps().get(depth);
        if (step instanceof YamlPath.Index item && item.position() != 0) {
            throw noSuchItem(path.prefix(depth), Value.Scalar.of(null, Span.at(cell, 0, 1)), item);
        }
        List<Entry> entry = List.of(parseEntry(keyOf(step), yaml));
        return "\n" + new EntryWriter(true).lines(entry, step instanceof YamlPath.Index, EntryWriter.INDENT);
    }

    private String changeEntries(YamlPath path, YamlPath parent, Value changed, EntryDiff diff) {
        Value expected = ValueTrees.replaced(fields, parent.steps(), changed);
        List<SyntaxNode> nodes = nodes(parent);
        SyntaxNode collection = nodes.get(nodes.size() - 1);
        boolean emptiesBlock = collection.style() == Style.BLOCK && size(changed) == 0 && nodes.size() > 1;
        if (emptiesBlock || collection.style() == Style.ALIAS || collection.style() == Style.PAIR) {
            return setAfresh(parent.prefix(nodes.size() - 1), expected);
        }
        return rewrite(path, expected, rewriter -> rewriter.apply(collection, diff));
    }

    /** Writes out in full a value whose text cannot be changed in part. An alias thus becomes a copy of its own. */
    private String setAfresh(YamlPath path, Value expected) {
        Value value = expected;
        for (YamlPath.Step step : path.steps()) {
            value = ValueTrees.child(value, ValueTrees.indexOf(value, step));
        }
        return set(path, YamlText.write(value));
    }

    /** Tries the new value as it was given and then on one line, and returns the first text that reads as expected. */
    private String rewrite(YamlPath path, Value expected, Consumer<NodeRewriter> change) {
        ProblemException failure =
                refusal(describe(path) + " cannot be changed without changing what is around it; edit the cell's text");
        for (boolean verbatim : List.of(true, false)) {
            NodeRewriter rewriter = new NodeRewriter(root, new EntryWriter(verbatim));
            change.accept(rewriter);
            for (String candidate : rewriter.finish()) {
                String text = verbatim ? withoutExposedBlankLines(candidate) : candidate;
                try {
                    if (ValueTrees.same(Yaml.mapping(cell, text, allowsTags), expected)) {
                        return endedLikeSource(text);
                    }
                } catch (ProblemException unreadable) {
                    failure = unreadable;
                }
            }
        }
        requireNoSharedAnchor(path);
        throw failure;
    }

    private boolean readsAs(String text, Value expected) {
        try {
            return ValueTrees.same(Yaml.mapping(cell, text, allowsTags), expected);
        } catch (ProblemException unreadable) {
            return false;
        }
    }

    private String endedLikeSource(String text) {
        return source.endsWith("\n") && !source.isBlank() ? text : text.substring(0, Math.max(0, text.length() - 1));
    }

    /** Blank lines that only set off the last field go when it does. */
    private String withoutExposedBlankLines(String text) {
        if (source.substring(source.stripTrailing().length()).contains("\n")) {
            return text;
        }
        return text.isBlank()
                ? ""
                : text.substring(0, text.indexOf('\n', text.stripTrailing().length()) + 1);
    }

    private void requireNoSharedAnchor(YamlPath path) {
        Set<String> aliases = root.descendants()
                .filter(node -> node.style() == Style.ALIAS)
                .map(SyntaxNode::anchor)
                .collect(Collectors.toSet());
        List<SyntaxNode> nodes = nodes(path);
        Stream<SyntaxNode> within =
                nodes.size() > path.steps().size() ? nodes.get(nodes.size() - 1).descendants() : Stream.empty();
        Stream.concat(nodes.stream(), within)
                .filter(node -> node.style() != Style.ALIAS && aliases.contains(node.anchor()))
                .findFirst()
                .ifPresent(shared -> {
                    throw new ProblemException(
                            shared.value().span(),
                            describe(path) + " is shared through the anchor `&" + shared.anchor() + "`, so `*"
                                    + shared.anchor() + "` would change too; edit the cell's text");
                });
    }

    /** Returns the cell's fields, and then the value after each step of a path, as far as those exist. */
    private List<Value> trail(YamlPath path) {
        List<Value> trail = new ArrayList<>(List.of(fields));
        for (YamlPath.Step step : path.steps()) {
            Value value = trail.get(trail.size() - 1);
            boolean isKey = step instanceof YamlPath.Key;
            boolean isNull = value instanceof Value.Scalar scalar && scalar.value() == null;
            if (!isNull && !(isKey ? value instanceof Value.Mapping : value instanceof Value.Items)) {
                throw new ProblemException(
                        value.span(),
                        describe(path.prefix(trail.size() - 1)) + " is not " + (isKey ? "a group of fields" : "a list")
                                + ", so there is no " + describe(path) + "; change it as a whole");
            }
            int index = ValueTrees.indexOf(value, step);
            if (index < 0) {
                break;
            }
            trail.add(ValueTrees.child(value, index));
        }
        return trail;
    }

    /** Returns the syntax nodes of the {@link #trail}. They stop at an alias, whose parts have no text of their own. */
    private List<SyntaxNode> nodes(YamlPath path) {
        List<SyntaxNode> nodes = new ArrayList<>(List.of(root));
        for (YamlPath.Step step : path.steps()) {
            SyntaxNode node = nodes.get(nodes.size() - 1);
            int index = ValueTrees.indexOf(node.value(), step);
            if (index < 0 || node.style() == Style.ALIAS) {
                break;
            }
            nodes.add(node.entries().get(index).node());
        }
        return nodes;
    }

    private Entry parseEntry(String key, String yaml) {
        String line = YamlText.quote(key) + ": " + yaml + (yaml.endsWith("\n") ? "" : "\n");
        List<Entry> entries = SyntaxReader.read(cell, line, allowsTags).entries();
        if (entries.size() != 1) {
            throw refusal("`" + entries.get(1).key() + "` would start another field; indent it, or give one value");
        }
        return entries.get(0);
    }

    private static String keyOf(YamlPath.Step step) {
        return step instanceof YamlPath.Key key ? key.name() : PLACEHOLDER_KEY;
    }

    private static YamlPath.Step last(YamlPath path) {
        return path.steps().get(path.steps().size() - 1);
    }

    private static int size(Value value) {
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().size();
        }
        return value instanceof Value.Items items ? items.values().size() : 0;
    }

    private ProblemException noSuchItem(YamlPath path, Value list, YamlPath.Index index) {
        return refusal(describe(path) + " has no entry " + index.position() + "; "
                + (size(list) == 0 ? "it is empty" : "its entries count from 0 to " + (size(list) - 1)));
    }

    private static String describe(YamlPath path) {
        return path.steps().isEmpty() ? "the cell" : "`" + path + "`";
    }

    private ProblemException refusal(String message) {
        return new ProblemException(Span.at(cell, 0, 1), message);
    }
}

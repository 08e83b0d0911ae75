package org.relibook.notebook.yaml;

import java.util.List;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;
import org.relibook.solver.Value;

/** This class turns old values into wanted ones by patching only the parts of their text that differ. */
final class NodeRewriter {
    private final SyntaxNode root;
    private final TextPatch patch = new TextPatch();
    private final EntryWriter writer;
    private final BlockEditor blocks;

    NodeRewriter(SyntaxNode root, EntryWriter writer) {
        this.root = root;
        this.writer = writer;
        blocks = new BlockEditor(root.text(), patch, writer);
    }

    /** Gives an entry of a collection the value of {@code wanted}. */
    void update(SyntaxNode collection, Entry old, Entry wanted) {
        SyntaxNode node = old.node();
        if (ValueTrees.same(node.value(), wanted.node().value())) {
            return;
        }
        if (canMerge(node, wanted.node())) {
            apply(node, EntryDiff.between(node, wanted.node()));
        } else if (collection.isMapping() && old.markEnd() == Entry.NONE) {
            patch.replace(old.start(), old.end(), YamlText.quote(old.key()) + ": " + writer.inline(wanted.node()));
        } else if (old.inFlow()) {
            patch.replace(
                    node.start(),
                    node.end(),
                    (node.start() == old.markEnd() ? " " : "") + writer.inline(wanted.node()));
        } else {
            blocks.replaceValue(old, collection.isList(), wanted);
        }
    }

    private static boolean canMerge(SyntaxNode old, SyntaxNode wanted) {
        if (old.isList() != wanted.isList() || old.isMapping() != wanted.isMapping() || wanted.style() == Style.ALIAS) {
            return false;
        }
        return switch (old.style()) {
            case FLOW -> true;
            case BLOCK -> !wanted.entries().isEmpty();
            case PAIR -> ((Value.Mapping) old.value()).keys().equals(((Value.Mapping) wanted.value()).keys());
            case SCALAR, BLOCK_SCALAR, ALIAS -> false;
        };
    }

    /** Changes the entries of a collection, or writes the first fields of an empty cell. */
    void apply(SyntaxNode collection, EntryDiff diff) {
        diff.updated()
                .forEach((index, wanted) ->
                        update(collection, collection.entries().get(index), wanted));
        if (collection.style() == Style.FLOW) {
            new FlowEditor(collection, patch, writer).addAndRemove(diff);
        } else if (collection.style() == Style.BLOCK) {
            blocks.addAndRemove(collection, diff, collection.start() == root.start());
        } else if (collection.isNull()) {
            blocks.fillEmptyCell(collection, diff.addedAfter(EntryDiff.FRONT));
        }
    }

    void rename(Entry entry, String key) {
        patch.replace(entry.start(), entry.start() + entry.writtenKey().length(), YamlText.quote(key));
    }

    /** Returns the text with all the changes made and no comment lost, as {@link CommentKeeper#candidates} does. */
    List<String> finish() {
        blocks.protectComments(root);
        return CommentKeeper.candidates(root, patch);
    }
}

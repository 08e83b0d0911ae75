package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * This class builds the {@link SyntaxNode}s of a YAML text. The parser says where keys and values are; the dashes, colons
 * and commas between them are found by skipping blanks and comments.
 */
final class SyntaxReader {
    private final SourceText text;
    private final Iterator<Event> events;

    /** The parser counts code points, and this gives the string index of each. */
    private final int[] offsets;

    private SyntaxReader(String written, String parsed) {
        text = new SourceText(written, parsed);
        events = Yaml.events(parsed);
        offsets = IntStream.rangeClosed(0, parsed.length())
                .filter(index -> !Character.isLowSurrogate(text.at(index)))
                .toArray();
    }

    /**
     * Reads a text that is empty or ends in a line feed.
     *
     * @throws ProblemException if it is not YAML
     */
    static SyntaxNode read(String cell, String source, boolean allowsTags) {
        Yaml.Reading reading = Yaml.read(cell, source, allowsTags);
        return new SyntaxReader(source, reading.text()).document(reading.value());
    }

    private SyntaxNode document(Value value) {
        events.next();
        Event start = events.next();
        return start.getEventId() == Event.ID.StreamEnd
                ? new SyntaxNode(text, value, Style.SCALAR, 0, 0, 0, "", List.of())
                : node(events.next(), value, offset(start.getEndMark()));
    }

    /** {@code emptyAt} is the place to give a value that has no characters at all. */
    private SyntaxNode node(Event event, Value value, int emptyAt) {
        String anchor = ((NodeEvent) event).getAnchor().map(Anchor::getValue).orElse("");
        int start = offset(event.getStartMark());
        int end = offset(event.getEndMark());
        if (event instanceof AliasEvent) {
            return new SyntaxNode(text, value, Style.ALIAS, start, start, end, anchor, List.of());
        }
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        int prefixEnd = start;
        for (int words = (anchor.isEmpty() ? 0 : 1) + (tag.isEmpty() ? 0 : 1); words > 0; words--) {
            prefixEnd = text.wordEnd(text.nextToken(prefixEnd));
        }
        if (event instanceof ScalarEvent scalar) {
            if (scalar.isLiteral() || scalar.isFolded()) {
                end = blockScalarEnd(text.nextToken(prefixEnd), end, scalar.getValue());
                return new SyntaxNode(text, value, Style.BLOCK_SCALAR, start, prefixEnd, end, anchor, List.of());
            }
            return start == end
                    ? new SyntaxNode(text, value, Style.SCALAR, emptyAt, emptyAt, emptyAt, "", List.of())
                    : new SyntaxNode(text, value, Style.SCALAR, start, prefixEnd, end, anchor, List.of());
        }
        int content = text.nextToken(prefixEnd);
        Style style = !((CollectionStartEvent) event).isFlow()
                ? Style.BLOCK
                : "[{".indexOf(text.at(content)) >= 0 ? Style.FLOW : Style.PAIR;
        List<Entry> entries = entries(value, style, style == Style.FLOW ? content + 1 : content);
        Event closing = events.next();
        end = style == Style.FLOW
                ? offset(closing.getEndMark())
                : entries.get(entries.size() - 1).end();
        return new SyntaxNode(text, value, style, start, prefixEnd, end, anchor, entries);
    }

    /** The parser's end takes in the blank lines that follow, which are part of the value only in rare cases. */
    private int blockScalarEnd(int header, int parsedEnd, String value) {
        boolean keepsBlankLines = text.slice(header, text.wordEnd(header)).contains("+")
                || value.substring(value.stripTrailing().length()).lines().count() > 1;
        int end = parsedEnd - 1;
        while (!keepsBlankLines && end > header && (text.isSpace(end) || text.at(end) == '\n')) {
            end--;
        }
        return text.lineEnd(end);
    }

    private List<Entry> entries(Value collection, Style style, int from) {
        List<Entry> entries = new ArrayList<>();
        int size = collection instanceof Value.Items items
                ? items.values().size()
                : ((Value.Mapping) collection).entries().size();
        int next = from;
        for (int index = 0; index < size; index++) {
            int start = text.nextToken(next);
            Entry entry = collection instanceof Value.Items items
                    ? item(items.values().get(index), style, start)
                    : field(((Value.Mapping) collection).entries().get(index), style, start);
            entries.add(entry);
            next = entry.comma() == Entry.NONE ? entry.end() : entry.comma() + 1;
        }
        return entries;
    }

    private Entry item(Value value, Style style, int start) {
        boolean inFlow = style != Style.BLOCK;
        SyntaxNode node = node(events.next(), value, start + 1);
        return new Entry("", "", start, inFlow ? Entry.NONE : start + 1, node, comma(node, style), inFlow);
    }

    private Entry field(Value.Entry field, Style style, int start) {
        SyntaxNode key = node(events.next(), field.value(), start);
        int colon = text.nextToken(key.end());
        int markEnd = text.at(colon) == ':' ? colon + 1 : Entry.NONE;
        SyntaxNode node = node(events.next(), field.value(), Math.max(markEnd, key.end()));
        String writtenKey = text.slice(key.start(), key.end());
        return new Entry(field.key(), writtenKey, start, markEnd, node, comma(node, style), style != Style.BLOCK);
    }

    private int comma(SyntaxNode node, Style style) {
        int next = text.nextToken(node.end());
        return style == Style.FLOW && text.at(next) == ',' ? next : Entry.NONE;
    }

    private int offset(Optional<Mark> mark) {
        return offsets[mark.orElseThrow().getIndex()];
    }
}

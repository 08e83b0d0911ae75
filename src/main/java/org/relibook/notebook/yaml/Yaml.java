package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Typography;
import org.relibook.solver.Value;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** This class parses YAML 1.2 into values that record where they were written. */
public final class Yaml {
    public static final Pattern DECIMAL = Pattern.compile("[-+]?(\\.\\d+|\\d++(\\.\\d*)?)([eE][-+]?\\d+)?");

    /** This record holds a value and the text that it was read from, in which every character has kept its place. */
    record Reading(String text, Value value) {}

    private record Anchored(Value value, long size) {}

    private final String cell;
    private final boolean allowsTags;
    private final List<String> lines;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final long maxDepth = Limit.YAML_DEPTH.value();

    /** Aliases can double a document with every line. */
    private final long maxCopied = Limit.ALIAS_VALUES.value();

    private long values;
    private long copied;

    private Yaml(String cell, String source, boolean allowsTags) {
        this.cell = cell;
        this.allowsTags = allowsTags;
        lines = source.lines().toList();
        events = events(source);
    }

    /** @throws ProblemException if {@code source} is not YAML */
    public static Value parse(String cell, String source) {
        return read(cell, source, false).value();
    }

    static Reading read(String cell, String source, boolean allowsTags) {
        if (source.length() > Limit.CODE_CHARACTERS.value()) {
            throw new ProblemException(
                    Span.at(cell, 1, 1),
                    "this text has more characters than " + Limit.CODE_CHARACTERS.describe() + ", a share of `-Xmx`");
        }
        String straightened = Typography.inYaml(source);
        try {
            return new Reading(straightened, parseAsIs(cell, straightened, allowsTags));
        } catch (ProblemException problem) {
            if (straightened.equals(source)) {
                throw problem;
            }
            // Curly quotation marks may be meant, as within a quoted text that runs over several lines.
            try {
                return new Reading(source, parseAsIs(cell, source, allowsTags));
            } catch (ProblemException alsoUnreadable) {
                throw problem;
            }
        }
    }

    static Iterator<Event> events(String source) {
        // One buffer for the whole text: a character outside the basic plane must not be cut in two.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(source.length() + 2)
                .build();
        return new Parse(settings).parseString(source).iterator();
    }

    private static Value parseAsIs(String cell, String source, boolean allowsTags) {
        try {
            return new Yaml(cell, source, allowsTags).document();
        } catch (YamlEngineException fault) {
            throw YamlErrors.explain(cell, source, fault);
        }
    }

    /**
     * Reads the fields of a cell. An empty text has none.
     *
     * @throws ProblemException if {@code source} is not a YAML mapping
     */
    public static Value.Mapping mapping(String cell, String source, boolean allowsTags) {
        return asFields(read(cell, source, allowsTags).value());
    }

    static Value.Mapping asFields(Value value) {
        if (value instanceof Value.Scalar scalar && scalar.value() == null) {
            return new Value.Mapping(List.of(), Span.at(value.span().cell(), 0, 1));
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping;
        }
        throw new ProblemException(
                value.span(), "expected lines of the form `name: value`, with a space after the colon");
    }

    /** What an unquoted word stands for, by YAML's core schema. */
    public static @Nullable Object resolvePlainScalar(String word) {
        String number = Typography.inNumber(word);
        if (DECIMAL.matcher(number).matches()) {
            return Double.valueOf(number);
        }
        if (word.matches("0x\\p{XDigit}{1,15}|0o[0-7]{1,20}")) {
            return (double) Long.parseLong(word.substring(2), word.charAt(1) == 'x' ? 16 : 8);
        }
        return switch (word) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
            case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
            default -> word;
        };
    }

    private Value document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            return new Value.Scalar(null, "", Span.at(cell, 1, 1));
        }
        Value value = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw new ProblemException(span(after), "a cell holds one YAML document; remove this `---`");
        }
        return value;
    }

    private Value node(Event event, int depth) {
        if (depth > maxDepth) {
            throw new ProblemException(
                    span(event),
                    "this is nested more than " + maxDepth + " deep (" + Limit.YAML_DEPTH.setting()
                            + "); no field needs that");
        }
        if (event instanceof AliasEvent alias) {
            return copy(alias);
        }
        long before = values++;
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag.isPresent() && !allowsTags) {
            throw new ProblemException(
                    span(event),
                    "`!` starts a YAML tag, which has no use here; put quotes round text that starts with it");
        }
        Value value =
                event instanceof ScalarEvent scalar ? scalar(scalar) : collection((CollectionStartEvent) event, depth);
        ((NodeEvent) event)
                .getAnchor()
                .map(Anchor::getValue)
                .ifPresent(name -> anchors.put(name, new Anchored(value, values - before)));
        return value;
    }

    private Value copy(AliasEvent alias) {
        String name = alias.getAlias().getValue();
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new ProblemException(
                    span(alias),
                    "no anchor `&" + name + "` comes before this; put quotes round text that starts with `*`");
        }
        values += anchored.size();
        copied += anchored.size();
        if (copied > maxCopied) {
            throw new ProblemException(
                    span(alias),
                    "aliases copy more than " + Decimals.grouped((double) maxCopied) + " values ("
                            + Limit.ALIAS_VALUES.setting() + "); use fewer");
        }
        return anchored.value().movedTo(span(alias));
    }

    private Value scalar(ScalarEvent event) {
        String text = event.getValue();
        Span span = span(event);
        if ((event.isLiteral() || event.isFolded()) && !text.isBlank()) {
            // A block's span is that of its text, so that a place in the text is easily found in the cell.
            int last = span.endColumn() == 1 ? span.endLine() - 1 : Math.min(span.endLine(), lines.size());
            int blank = (int) text.lines().takeWhile(String::isBlank).count();
            String written = lines.get(Math.min(span.line() + blank, last - 1));
            String read = text.lines().skip(blank).findFirst().orElseThrow();
            int indent = written.length()
                    - written.stripLeading().length()
                    - (read.length() - read.stripLeading().length());
            String end = lines.get(last - 1);
            span = new Span(cell, span.line() + 1, indent + 1, last, end.codePointCount(0, end.length()) + 1);
        }
        return new Value.Scalar(event.isPlain() ? resolvePlainScalar(text) : text, text, span);
    }

    private Value collection(CollectionStartEvent start, int depth) {
        boolean isList = start.getEventId() == Event.ID.SequenceStart;
        List<Value> items = new ArrayList<>();
        Event event = events.next();
        for (; event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        // The parser ends a block where the next token starts, which may be many lines on.
        Span first = span(start);
        Span last = start.isFlow() ? span(event) : items.get(items.size() - 1).span();
        Span span = new Span(cell, first.line(), first.column(), last.endLine(), last.endColumn());
        return isList ? new Value.Items(items, span) : new Value.Mapping(entries(items), span);
    }

    private static List<Value.Entry> entries(List<Value> keysAndValues) {
        Map<String, Value.Entry> entries = new LinkedHashMap<>();
        for (int index = 0; index < keysAndValues.size(); index += 2) {
            Value key = keysAndValues.get(index);
            if (!(key instanceof Value.Scalar)) {
                throw new ProblemException(key.span(), "a name must come before the colon, as in `name: value`");
            }
            if (entries.put(key.text(), new Value.Entry(key.text(), key.span(), keysAndValues.get(index + 1)))
                    != null) {
                throw new ProblemException(key.span(), "`" + key.text() + "` is given twice; keep one");
            }
        }
        return List.copyOf(entries.values());
    }

    private Span span(Event event) {
        Mark start = event.getStartMark().orElseThrow();
        Mark end = event.getEndMark().orElseThrow();
        return new Span(cell, start.getLine() + 1, start.getColumn() + 1, end.getLine() + 1, end.getColumn() + 1);
    }
}

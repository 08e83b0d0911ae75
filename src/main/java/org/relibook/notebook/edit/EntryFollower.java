package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.notebook.yaml.WrittenScalar;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Value;

/**
 * This class edits the other cells so that their keys lead to the same entries of a scenario after those have moved. Where
 * that cannot be done, it refuses the edit, since a key that leads to another entry gives a wrong result without a word.
 */
public final class EntryFollower {
    private static final String SET = "set";
    private static final String CASES = "cases";
    private static final Set<String> COLUMN_GIVING = Set.of("sweep", StudyFields.VARY);
    private static final String WORD = "[\\p{L}\\p{Nd}_]";

    private final Definitions definitions;
    private final Cell scenario;
    private final List<EntryMove> moves;

    /** This holds, by the id of a cell, the new text of each scalar or key that changes in it. */
    private final Map<String, Map<Value, String>> changes = new HashMap<>();

    private EntryFollower(Definitions definitions, Cell scenario, List<EntryMove> moves) {
        this.definitions = definitions;
        this.scenario = scenario;
        this.moves = moves;
    }

    /**
     * Returns the edit that gives a scenario its new text, and the other cells their new keys.
     *
     * @param moves what the new text does to the entries, each after those before it
     * @throws InvalidEditException if a key cannot follow its entry
     */
    public static Edit edit(Definitions definitions, Cell scenario, String source, List<EntryMove> moves) {
        Edit own = new Edit.SetSource(scenario.id(), scenario.source(), source);
        // Of two cells with one name, references mean the first.
        if (moves.isEmpty() || !definitions.notebook().named(scenario.name()).equals(Optional.of(scenario))) {
            return own;
        }
        EntryFollower follower = new EntryFollower(definitions, scenario, moves);
        follower.cells().filter(cell -> cell.role().isRun()).forEach(follower::followKeys);
        List<Edit> others = follower.cells()
                .filter(cell -> follower.changes.containsKey(cell.id()))
                .map(follower::rewritten)
                .toList();
        return others.isEmpty()
                ? own
                : new Edit.Batch(Stream.concat(Stream.of(own), others.stream()).toList());
    }

    private Stream<Cell> cells() {
        return definitions.notebook().body().stream()
                .filter(cell -> !cell.role().holdsFile());
    }

    private void followKeys(Cell run) {
        if (!definitions.isReadable(run)) {
            requireNoMovedPath(run, "cannot be read");
            return;
        }
        Value.Mapping written = definitions.written(run);
        for (Value.Entry each : entries(written.get(CASES)).toList()) {
            Set<String> solved = Set.of(solvedBy(run, each.value()));
            keysOf(each.value()).forEach(key -> follow(run, key, solved));
        }
        Set<String> inSet = new HashSet<>(solvedBy(run));
        cells().filter(cell -> cell.role() == Role.STUDY && solveOf(cell).equals(run))
                .forEach(study -> inSet.addAll(solvedBy(study)));
        keysOf(written.get(SET)).forEach(key -> follow(run, key, inSet));
        written.filter(COLUMN_GIVING::contains).entries().stream()
                .flatMap(field -> keysOf(field.value()))
                .forEach(key ->
                        follow(run, key, solvedBy(run)).ifPresent(moved -> followColumn(run, key.text(), moved)));
        if (run.role() == Role.STUDY
                && written.get(StudyFields.VARY) == null
                && definitions.upstream(run).contains(scenario.id())) {
            // Such a study has a row for every number of the scenario.
            usersOf(run).forEach(user -> requireNoMovedPath(user, "uses the results of " + title(run)));
        }
    }

    /** Returns the new key, if it changes. {@code solved} names the scenarios that the key is applied to. */
    private Optional<String> follow(Cell run, Value written, Set<String> solved) {
        String key = written.text();
        boolean mayBeOwn = solved.stream().anyMatch(name -> name.equals(scenario.name()) || name.startsWith("$"));
        String start = mayBeOwn && isMoved(key) ? "" : scenario.name() + ".";
        if (!key.startsWith(start) || !isMoved(key.substring(start.length()))) {
            return Optional.empty();
        }
        String moved = start
                + after(key.substring(start.length()))
                        .orElseThrow(() -> new InvalidEditException("Not changed: " + title(run) + " uses `" + key
                                + "`, which would be gone. Remove that key there first."));
        if (start.isEmpty() && !solved.equals(Set.of(scenario.name()))) {
            throw cannotFollow(run, key, "may apply it to another scenario too");
        }
        Stream.of(run, solveOf(run))
                .flatMap(this::ownKeys)
                .map(Value::text)
                .filter(other -> key.startsWith(other + ".") && moved.startsWith(other + "."))
                .findFirst()
                .ifPresent(whole -> {
                    throw cannotFollow(run, key, "may mean its own `" + whole + "`");
                });
        change(run, written, moved);
        return Optional.of(moved);
    }

    /** A chart or a table follows where it gives the column's name and nothing else. Any other mention is refused. */
    private void followColumn(Cell run, String key, String moved) {
        Pattern mention = word(Pattern.quote(key));
        for (Cell user : usersOf(run).toList()) {
            Value.Mapping written = definitions.written(user);
            Value data = user.role().isView() ? written.get("data") : null;
            List<Value> names = data != null && data.text().split("\\.", 2)[0].equals(run.name())
                    ? texts(written).filter(text -> text.text().equals(key)).toList()
                    : List.of();
            names.forEach(name -> change(user, name, moved));
            // Any step of a name may stand between quotation marks.
            if (mention.matcher(textBesides(user, names).replaceAll("[\"'\\\\]", ""))
                    .find()) {
                throw cannotFollow(user, key, "names it as a result of " + title(run));
            }
        }
    }

    private void requireNoMovedPath(Cell cell, String why) {
        String text = textBesides(cell, List.of());
        moves.stream()
                .flatMap(move -> word(Pattern.quote(move.prefix()) + "[\\p{L}\\p{Nd}_.]++")
                        .matcher(text)
                        .results())
                .map(MatchResult::group)
                .filter(this::isMoved)
                .findFirst()
                .ifPresent(key -> {
                    throw cannotFollow(cell, key, why);
                });
    }

    /** Returns a cell's text without its own keys and some other values. */
    private String textBesides(Cell cell, List<Value> settled) {
        StringBuilder text = new StringBuilder(cell.source());
        Stream.concat(settled.stream(), ownKeys(cell)).map(Value::span).forEach(span -> {
            int end = YamlText.offset(cell.source(), span.endLine(), span.endColumn());
            for (int at = YamlText.offset(cell.source(), span.line(), span.column()); at < end; at++) {
                text.setCharAt(at, ' ');
            }
        });
        return text.toString();
    }

    private static Pattern word(String pattern) {
        return Pattern.compile("(?<!" + WORD + ")" + pattern + "(?!" + WORD + ")");
    }

    private Stream<Cell> usersOf(Cell run) {
        Pattern name = word(Pattern.quote(run.name()));
        return cells().filter(
                        cell -> cell.equals(run) || name.matcher(cell.source()).find());
    }

    private Optional<String> after(String key) {
        Optional<String> moved = Optional.of(key);
        for (EntryMove move : moves) {
            moved = moved.flatMap(move::follow);
        }
        return moved;
    }

    private boolean isMoved(String key) {
        return !after(key).equals(Optional.of(key));
    }

    private Cell solveOf(Cell run) {
        return Optional.ofNullable(definitions.written(run).get(StudyFields.SOLVE))
                .flatMap(name -> definitions.notebook().named(name.text()))
                .orElse(run);
    }

    private Set<String> solvedBy(Cell run) {
        Set<String> names = entries(definitions.written(run).get(CASES))
                .map(each -> solvedBy(run, each.value()))
                .collect(Collectors.toSet());
        return names.isEmpty() ? Set.of(solvedBy(run, null)) : names;
    }

    private String solvedBy(Cell run, @Nullable Value inCase) {
        Value.Mapping solve = definitions.written(solveOf(run));
        return Stream.of(
                        entries(inCase),
                        entries(definitions.written(run).get(SET)),
                        entries(solve.get(SET)),
                        entries(solve))
                .flatMap(entries -> entries)
                .filter(entry -> entry.key().equals(SolveFields.SCENARIO))
                .map(entry -> entry.value().text())
                .findFirst()
                .orElse("");
    }

    private Stream<Value> ownKeys(Cell cell) {
        return !cell.role().isRun()
                ? Stream.empty()
                : entries(definitions.written(cell))
                        .flatMap(field -> field.key().equals(CASES)
                                ? entries(field.value()).flatMap(each -> keysOf(each.value()))
                                : field.key().equals(SET) || COLUMN_GIVING.contains(field.key())
                                        ? keysOf(field.value())
                                        : Stream.empty());
    }

    private static Stream<Value.Entry> entries(@Nullable Value value) {
        return value instanceof Value.Mapping mapping ? mapping.entries().stream() : Stream.empty();
    }

    /** A study's `vary` may also be a list of keys, or one key. */
    private static Stream<Value> keysOf(@Nullable Value group) {
        return group instanceof Value.Mapping
                ? entries(group).map(EntryFollower::keyOf)
                : Stream.ofNullable(group).flatMap(CellRenamer::scalars);
    }

    private static Value keyOf(Value.Entry entry) {
        return new Value.Scalar(entry.key(), entry.key(), entry.keySpan());
    }

    /** Lists all keys and scalars, in the order in which they are written. */
    private static Stream<Value> texts(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().flatMap(EntryFollower::texts);
        }
        return value instanceof Value.Mapping
                ? entries(value).flatMap(entry -> Stream.concat(Stream.of(keyOf(entry)), texts(entry.value())))
                : Stream.of(value);
    }

    private void change(Cell cell, Value old, String text) {
        changes.computeIfAbsent(cell.id(), id -> new HashMap<>()).put(old, text);
    }

    /** The new text is read back, since a name may need quotation marks, and an alias has no text to change. */
    private Edit rewritten(Cell cell) {
        Map<Value, String> wanted = changes.getOrDefault(cell.id(), Map.of());
        List<Replacement> replacements = new ArrayList<>();
        wanted.forEach((old, text) -> WrittenScalar.find(cell.source(), old)
                .ifPresent(scalar -> replacements.addAll(
                        scalar.inSource(List.of(new Replacement(0, old.text().length(), text))))));
        String source = Replacement.apply(cell.source(), replacements);
        List<String> expected = texts(definitions.written(cell))
                .map(text -> wanted.getOrDefault(text, text.text()))
                .toList();
        List<String> read = Checked.of(cell.withSource(source)::parseFields).optional().stream()
                .flatMap(EntryFollower::texts)
                .map(Value::text)
                .toList();
        if (!read.equals(expected) || sharesKeys(cell, wanted.keySet())) {
            throw cannotFollow(
                    cell, wanted.keySet().iterator().next().text(), "has it in a form that cannot be rewritten");
        }
        return new Edit.SetSource(cell.id(), cell.source(), source);
    }

    /** Through an alias, one written key may serve cases that solve different scenarios. */
    private boolean sharesKeys(Cell cell, Set<Value> changed) {
        return cell.role().isRun()
                && solvedBy(cell).size() > 1
                && ownKeys(cell).filter(changed::contains).count() > changed.size();
    }

    private static InvalidEditException cannotFollow(Cell cell, String key, String why) {
        return new InvalidEditException("Not changed: `" + key + "` would no longer lead to the same entry, and "
                + title(cell) + " " + why + ". Take it out there first, and put it back afterwards.");
    }

    private static String title(Cell cell) {
        return cell.name().isEmpty() ? "a " + cell.role().word() + " cell" : "`" + cell.name() + "`";
    }
}

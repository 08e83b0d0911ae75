package org.relibook.notebook.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.relibook.notebook.yaml.PlainTrees.Operation;
import org.relibook.notebook.yaml.RandomYaml.Node;
import org.relibook.solver.ProblemException;

/** These tests edit random documents at random paths, and compare the text with the same edit of a plain tree. */
@PropertyDefaults(tries = 300)
class RandomYamlEditsTest {
    private static final Pattern COMMENT = Pattern.compile("# c\\d+;.*");

    /** A trial is one document, with the lines that an edit may change and the comments that it may move. */
    private static final class Trial {
        final Random random;
        final RandomYaml document;
        final String source;
        final Set<Integer> touchedLines = new HashSet<>();
        int movedFrom;
        int movedTo;

        Trial(long seed, boolean withAnchors) {
            random = new Random(seed);
            document = RandomYaml.document(random, withAnchors);
            source = document.text();
        }

        Node pick(Predicate<Node> fits) {
            List<Node> nodes = document.nodes.stream().filter(fits).toList();
            Assume.that(!nodes.isEmpty());
            return nodes.get(random.nextInt(nodes.size()));
        }

        int line(int position) {
            return (int)
                    source.chars().limit(position).filter(unit -> unit == '\n').count();
        }

        int lineEnd(int position) {
            return (source + "\n\n").indexOf('\n', position);
        }

        void mayTouch(int from, int to) {
            IntStream.rangeClosed(line(from), line(to)).forEach(touchedLines::add);
        }

        void mayMoveComments(int from, int to) {
            movedFrom = from;
            movedTo = to;
        }

        void check(Operation operation, YamlPath path, String yaml, Object value) {
            YamlEditor editor = YamlEditor.open("", source, false);
            String trial = operation + " " + path + " to <" + yaml + "> in\n" + source;
            String edited = switch (operation) {
                case SET -> editor.set(path, yaml);
                case INSERT -> editor.insert(path, yaml);
                case REMOVE -> editor.remove(path);
            };
            String outcome = trial + "\n=== gave\n" + edited;
            assertThat(PlainTrees.write(PlainTrees.parse(edited)))
                    .as("%s", outcome)
                    .isEqualTo(PlainTrees.write(PlainTrees.edit(document.root.value, path.steps(), operation, value)));
            assertThat(COMMENT.matcher(edited).results().map(MatchResult::group))
                    .as("%s", outcome)
                    .containsAll(COMMENT.matcher(source)
                            .results()
                            .map(MatchResult::group)
                            .toList());
            List<String> comments = COMMENT.matcher(source)
                    .results()
                    .filter(comment -> comment.start() < movedFrom || comment.start() >= movedTo)
                    .map(MatchResult::group)
                    .toList();
            assertThat(COMMENT.matcher(edited).results().map(MatchResult::group).filter(comments::contains))
                    .as("%s", outcome)
                    .containsExactlyElementsOf(comments);
            List<String> lines = source.lines().toList();
            List<String> untouched = new ArrayList<>(IntStream.range(0, lines.size())
                    .filter(line -> !touchedLines.contains(line))
                    .mapToObj(lines::get)
                    .toList());
            // Blank lines go when the end of the cell leaves nothing for them to set off.
            while (!untouched.isEmpty() && untouched.get(untouched.size() - 1).isBlank()) {
                untouched.remove(untouched.size() - 1);
            }
            if (!untouched.isEmpty() && !source.isBlank()) {
                assertThat(edited.lines().toList()).as("%s", outcome).containsSubsequence(untouched);
            }
        }
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(seed = "1")
    void settingAValueChangesNothingOutsideIt(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node target = trial.pick(node -> !node.path.steps().isEmpty());
        RandomYaml value = RandomYaml.value(trial.random);
        trial.mayTouch(target.entryStart, target.end);
        if (target.isBlock) {
            trial.mayMoveComments(target.start, trial.lineEnd(target.end));
        } else if (target.isFlow) {
            trial.mayMoveComments(target.start, target.end);
        }
        trial.check(Operation.SET, target.path, value.text(), value.root.value);
    }

    @Property(seed = "2")
    void settingAScalarChangesOnlyItsOwnCharacters(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node target = trial.pick(node -> !node.isBlock && !node.isFlow && !node.isBlockScalar && node.start < node.end);

        assertThat(YamlEditor.open("", trial.source, false).set(target.path, "0.5"))
                .isEqualTo(trial.source.substring(0, target.start) + "0.5" + trial.source.substring(target.end));
    }

    @Property(seed = "3")
    void addingAnEntryKeepsEveryComment(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node parent = trial.pick(
                node -> node.value instanceof Map || node.value instanceof List || node.value == RandomYaml.NULL);
        boolean isList =
                parent.value instanceof List || (parent.value == RandomYaml.NULL && trial.random.nextBoolean());
        int size = parent.children.size();
        int index = isList ? trial.random.nextInt(size + 1) : size;
        YamlPath path = isList ? parent.path.index(index) : parent.path.key("new.key");
        while (index == size && trial.random.nextInt(3) == 0) {
            path = trial.random.nextBoolean() ? path.index(0) : path.key("deeper");
        }
        if (parent.value == RandomYaml.NULL) {
            trial.mayTouch(parent.entryStart, parent.end);
        } else if (parent.isFlow && index > 0) {
            trial.mayTouch(parent.children.get(index - 1).end, parent.children.get(index - 1).end);
        } else if (parent.isFlow || (parent.startsOnDashLine && index == 0)) {
            int first = size == 0
                    ? trial.source.lastIndexOf(isList ? '[' : '{', parent.end)
                    : parent.children.get(0).entryStart;
            trial.mayTouch(size == 0 ? Math.min(parent.start, first) : first, first);
        }
        RandomYaml value = RandomYaml.value(trial.random);
        Operation operation = index < size || trial.random.nextBoolean() ? Operation.INSERT : Operation.SET;
        trial.check(operation, path, value.text(), value.root.value);
    }

    @Property(seed = "4")
    void removingAnEntryTakesOnlyItsOwnLines(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node parent = trial.pick(node -> !node.children.isEmpty());
        int index = trial.random.nextInt(parent.children.size());
        Node target = parent.children.get(index);
        trial.mayTouch(target.entryStart, target.end);
        trial.mayMoveComments(target.entryStart, trial.lineEnd(target.end));
        if (parent.isFlow) {
            int comma = target.comma >= 0 || index == 0 ? target.comma : parent.children.get(index - 1).comma;
            trial.mayTouch(comma < 0 ? target.end : comma, comma < 0 ? target.end : comma);
        } else if (parent.children.size() == 1) {
            trial.mayTouch(parent.entryStart, parent.entryStart);
        } else if (index == 0 ? parent.startsOnDashLine : endsInBlockScalar(parent.children.get(index - 1))) {
            // The next line moves up to the dash, or a comment moves left so as not to join a block scalar.
            String rest = trial.source.substring(Math.min(trial.source.length(), trial.lineEnd(target.end)));
            trial.mayTouch(
                    target.end, trial.source.length() - rest.stripLeading().length());
        }
        trial.check(Operation.REMOVE, target.path, "", RandomYaml.NULL);
    }

    private static boolean endsInBlockScalar(Node node) {
        return node.isBlock ? endsInBlockScalar(node.children.get(node.children.size() - 1)) : node.isBlockScalar;
    }

    @Property(seed = "5")
    void aCollectionWithOtherScalarsKeepsEveryComment(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node target = trial.pick(node -> !node.children.isEmpty());
        int depth = target.path.steps().size();
        Object similar = target.value;
        for (Node leaf : trial.document.nodes) {
            if (isWithin(leaf.path, target.path) && !leaf.isBlock && !leaf.isFlow && trial.random.nextInt(3) == 0) {
                List<YamlPath.Step> steps = leaf.path.steps();
                similar =
                        PlainTrees.edit(similar, steps.subList(depth, steps.size()), Operation.SET, "at " + leaf.start);
                trial.mayTouch(leaf.start, leaf.end);
            }
        }
        trial.check(Operation.SET, target.path, PlainTrees.write(similar), similar);
    }

    @Property(seed = "6")
    void aCollectionMayGainLoseAndReorderEntriesAtOnce(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, false);
        Node target = trial.pick(node -> !node.children.isEmpty());
        Object changed = disturbed(target.value, trial.random);
        trial.mayTouch(target.entryStart, target.end);
        if (target.isBlock) {
            String rest = trial.source.substring(Math.min(trial.source.length(), trial.lineEnd(target.end)));
            trial.mayTouch(
                    target.end, trial.source.length() - rest.stripLeading().length());
        }
        trial.mayMoveComments(target.start, target.isBlock ? trial.lineEnd(target.end) : target.end);
        trial.check(Operation.SET, target.path, PlainTrees.write(changed), changed);
    }

    private static Object disturbed(Object tree, Random random) {
        if (!(tree instanceof Map) && !(tree instanceof List)) {
            return tree;
        }
        List<Map.Entry<Object, Object>> entries = new ArrayList<>();
        if (tree instanceof Map<?, ?> fields) {
            fields.forEach((key, value) -> entries.add(Map.entry(key, disturbed(value, random))));
        } else {
            ((List<?>) tree).forEach(item -> entries.add(Map.entry("", disturbed(item, random))));
        }
        entries.removeIf(entry -> random.nextInt(4) == 0);
        for (int added = 0; random.nextInt(3) == 0; added++) {
            entries.add(random.nextInt(entries.size() + 1), Map.entry("added" + added, (double) added));
        }
        if (random.nextInt(6) == 0) {
            Collections.shuffle(entries, random);
        }
        Map<Object, Object> fields = new LinkedHashMap<>();
        entries.forEach(entry -> fields.put(entry.getKey(), entry.getValue()));
        return tree instanceof Map
                ? fields
                : entries.stream().map(Map.Entry::getValue).toList();
    }

    @Property(seed = "7")
    void anEditAmongAnchorsIsExactOrRefused(@ForAll("seeds") long seed) {
        Trial trial = new Trial(seed, true);
        Node target = trial.pick(node -> !node.path.steps().isEmpty());
        // An alias has no nodes of its own, so this is the only way into one.
        boolean enters = target.value instanceof Map && trial.random.nextBoolean();
        YamlPath path = enters ? target.path.key("new") : target.path;
        Operation operation = enters || trial.random.nextBoolean() ? Operation.SET : Operation.REMOVE;
        YamlEditor editor = YamlEditor.open("", trial.source, false);
        try {
            String edited = operation == Operation.SET ? editor.set(path, "-1") : editor.remove(path);
            assertThat(PlainTrees.write(PlainTrees.parse(edited)))
                    .isEqualTo(PlainTrees.write(
                            PlainTrees.edit(trial.document.root.value, path.steps(), operation, -1.0)));
        } catch (ProblemException refused) {
            assertThat(refused)
                    .as("%s %s in\n%s", operation, path, trial.source)
                    .hasMessageContaining("is shared through the anchor `&x");
            assertThat(trial.document.nodes)
                    .anyMatch(node -> node.isAliased && (isWithin(node.path, path) || isWithin(path, node.path)));
        }
    }

    private static boolean isWithin(YamlPath inner, YamlPath outer) {
        return inner.steps().size() >= outer.steps().size()
                && inner.prefix(outer.steps().size()).equals(outer);
    }
}

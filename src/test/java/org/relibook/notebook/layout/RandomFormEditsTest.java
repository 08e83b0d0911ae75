package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Models;

/** These tests do random things in the forms of all templates and examples, with a comment on every line of their texts. */
class RandomFormEditsTest {
    private static final int STEPS = Integer.getInteger("formSteps", 40);
    private static final List<String> TYPED = List.of(
            "",
            "1",
            "3",
            "0,5",
            "99%",
            "-2.5",
            "1e400",
            "$p",
            "$$p",
            "true",
            "null",
            "a, b → G",
            "1 2 3",
            "[1, [2, 3]]",
            "x: y",
            "{a: 1, b: [",
            "{a: 1}",
            "# no",
            "a #b",
            "- x",
            "*star",
            "&and",
            "!tag",
            "|",
            "\"open",
            "it's",
            "“x”",
            "---",
            "two\n  lines",
            "a\\",
            "\uD83D\uDE00",
            "a\u2028b",
            "\0",
            "%",
            "? x",
            "a\tb\t0.9\r\n\"c\n\"\t\t\t7\r\n",
            "name\troute\tcount\tcount\n#x\t}\t1\t]",
            "1\t2\n3\t4\n5\t6");

    static Stream<Cell> scenarios() throws IOException {
        List<Cell> cells = new ArrayList<>();
        Models.installed().kinds().stream()
                .filter(kind -> kind.language().isEmpty())
                .forEach(kind -> cells.add(Cell.create(Role.SCENARIO, "model", kind.template())));
        try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
            for (Path file : files.sorted().toList()) {
                cells.addAll(NotebookReader.read(Files.readString(file)).body());
            }
        }
        return cells.stream()
                .filter(cell -> cell.role() == Role.SCENARIO && cell.language().equals("yaml"));
    }

    /** A comment is added to each line on which it changes no value. */
    private static String commented(String source) {
        String meaning = Yaml.parse("", source).canonical();
        List<String> lines = new ArrayList<>(source.lines().toList());
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.set(index, lines.get(index) + "  # note " + index + ";");
            if (!Checked.of(() -> Yaml.parse("", String.join("\n", lines)).canonical())
                    .optional()
                    .equals(Optional.of(meaning))) {
                lines.set(index, line);
            }
        }
        return String.join("\n", lines);
    }

    private static List<String> comments(String source) {
        return Pattern.compile("# .*# note \\d+;|# note \\d+;")
                .matcher(source)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @ParameterizedTest(name = "scenario {index}")
    @MethodSource("scenarios")
    void theTextAlwaysParsesAndKeepsEveryComment(Cell scenario) {
        Random random = new Random(scenario.source().hashCode());
        OpenForm form = OpenForm.of(commented(scenario.source()));
        List<String> comments = comments(form.source());
        Set<String> texts = new HashSet<>();

        for (int step = 0; step < STEPS; step++) {
            String before = form.source();
            List<FormField> fields = OpenForm.all(
                            Objects.requireNonNull(form.layOut(List.of()).root()))
                    .toList();
            FormField field = pick(fields, random);
            try {
                doSomething(form, field, random);
            } catch (InvalidEditException refused) {
                assertThat(form.source()).isEqualTo(before);
            }
            String trial = field.path() + " in\n" + before + "\n=== gave\n" + form.source();
            assertThat(form.whyNone()).as("%s", trial).isEmpty();
            assertThat(form.source()).as("%s", trial).contains(comments);
            // A comment must also not have become part of a value.
            assertThat(Yaml.parse("", form.source()).text()).as("%s", trial).doesNotContain("# note");
            texts.add(form.source());
        }
        assertThat(texts).hasSizeGreaterThan(3);
    }

    private static void doSomething(OpenForm form, FormField field, Random random) {
        String text = pick(TYPED, random);
        List<Runnable> possible = new ArrayList<>();
        if (field.removable()) {
            possible.add(() -> form.act(field, FormAction.REMOVE, ""));
        }
        if (field.renamable()) {
            possible.add(() -> form.act(field, FormAction.RENAME, text));
        }
        if (!field.offers().isEmpty()) {
            possible.add(() ->
                    form.act(field, FormAction.ADD, pick(field.offers(), random).value()));
        }
        String option =
                field.options().isEmpty() ? "" : pick(field.options(), random).value();
        possible.addAll(
                switch (field.control()) {
                    case NUMBER, LINE, CODE ->
                        List.<Runnable>of(() -> form.type(field, text), () -> form.type(field, "1"));
                    case CHOICE -> List.<Runnable>of(() -> form.type(field, option));
                    case VARIANT -> List.<Runnable>of(() -> form.act(field, FormAction.CHOOSE, option));
                    case NAMED -> List.<Runnable>of(() -> form.act(field, FormAction.ADD, text));
                    case COLUMN ->
                        option.isEmpty()
                                ? List.<Runnable>of()
                                : List.<Runnable>of(() -> form.act(field, FormAction.RENAME, option));
                    case TABLE ->
                        List.<Runnable>of(
                                () -> form.act(field, FormAction.ADD, ""),
                                () -> form.act(field, FormAction.PASTE, text));
                    case ROW ->
                        List.<Runnable>of(
                                () -> form.act(field, FormAction.UP, ""),
                                () -> form.act(field, FormAction.DOWN, ""),
                                () -> form.act(field, FormAction.REMOVE, ""),
                                () -> form.act(pick(field.children(), random), FormAction.PASTE, text));
                    case GROUP, TUPLE -> List.<Runnable>of();
                });
        if (!possible.isEmpty()) {
            pick(possible, random).run();
        }
    }

    private static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }
}

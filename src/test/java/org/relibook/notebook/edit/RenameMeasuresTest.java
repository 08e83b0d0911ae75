package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

/** A new name reaches every measure and every live text that means the cell, and nothing else that has the same name. */
class RenameMeasuresTest {
    private static final String RADIO = cell("yaml scenario radio", "kind: wirelesshart");
    private static final String SOLVE = RADIO + cell("yaml solve @", "scenario: radio");

    /** `@` stands for the name wherever it must follow; a spelt-out `old` must stay. */
    static Stream<String> notebooks() {
        String scenario = cell("yaml scenario @", "kind: wirelesshart")
                + cell("yaml scenario loop", "sensor_channel: {network: @}");
        String data = cell("csv data @", "k,old\nold,1");
        return Stream.of(
                "😀 old {{ @.paths.old.loss/@.old.old | 3 }} {{ x.old.old }} {{ old }} {{ old.title }}\n\n" + SOLVE,
                "`{{ old.a.b }}` $x^{{old.a.b}}$ \\{{ old.a.b }}\n\n    {{ old.a.b }}\n\n| {{ @.a.\"😀\".b + @.a.b | 2 }} |\n|-|\n\n"
                        + SOLVE,
                "{{ @.a.b + }} {{ r.t.\"old.a.b\".c }}\n\n" + SOLVE,
                "{{ @.@.old.k }} {{ @.k }} {{ max(@.old) }}\n\n" + data,
                SOLVE + cell("yaml params", "p: $@.paths.\"old\".old # $@.a.b\nq: $r.t.\"$old.x\".y\nword: $$old.a.b"),
                SOLVE + cell("yaml chart", "data: @.paths\ntitle: old.a.b {{ @.a.b }}, `{{ old.a.b }}`, {{ @.a.old }}"),
                SOLVE + cell("yaml chart", "data: [\ntitle: At {{ @.a.b }}"),
                SOLVE + cell("yaml question q", """
                        prompt: |
                          "old" {{ @.a.b }}

                              {{ old.a.b }} $old.a.b
                        choices: ["\\"{{ @.a.\\"old\\".b }}\\n{{ @.a.b }}", 'it''s {{ @.a.b }}']
                        answer: 'it''s {{ @.a.b }}'
                        hint: &h $$x$ {{ @.a.b }}
                        explanation: *h"""),
                SOLVE + cell("yaml study t", """
                        solve: @
                        measure: max(@.paths.loss) / @.paths.old.loss + paths.old.loss + old
                        minimise: >-
                          @.network.old +
                          x.old.old + @.network.old
                        maximise: "@.paths.\\"old\\".loss
                          + @.a.b"
                        subject_to: [@.a.b <= 1, '@.a.b >= @.a.c']
                        at_most: $@.a.b"""),
                SOLVE
                        + cell(
                                "yaml requirements t",
                                "that:\n  old: max(@.paths.loss) <= 2 * @.a.b # old.a.b\n  b: |\n    @.a.b\n    > @.a.c"),
                SOLVE + cell("yaml requirements t", "that: {a: [\n  b: @.a.b < @.a.c"),
                data
                        + cell("yaml scenario s", "kind: wirelesshart")
                        + cell("yaml solve r", "scenario: s")
                        + cell(
                                "yaml study t",
                                "solve: r\nminimise: max(@.old)\nvary: {measured: {options: [@, other]}}"),
                scenario + cell("yaml solve r", "scenario: loop\nsweep: {@.link.ber: [1, 2]}")
                        + cell(
                                "yaml params",
                                "p: $r.paths.old.loss\nq: $r.paths.a.@.link.ber\nu: $r.paths.\"@.link.ber\"")
                        + "{{ r.paths.old.loss }} {{ max(r.paths.@.link.ber) }} {{ old.link.ber }}",
                scenario + cell("yaml solve r", "scenario: loop")
                        + cell(
                                "yaml study t",
                                "solve: r\nminimise: r.paths.old.loss + @.link.ber\nvary: {@.link.ber: [1, 2]}")
                        + cell("yaml study u", "solve: r\nmeasure: x\nvary: [@.link.ber]")
                        + cell("yaml study v", "solve: r\nmeasure: x")
                        + "{{ t.best.@.link.ber }} {{ u.inputs.\"@.link.ber\".swing }} {{ v.inputs.\"@.link.ber\".swing }} {{ v.inputs.old.swing }}");
    }

    private static Notebook rename(Notebook notebook, String from, String to) {
        return new Edit.Rename(notebook.named(from).orElseThrow().id(), to).apply(notebook);
    }

    private static String text(Notebook notebook) {
        return new NotebookFile(notebook).text().strip();
    }

    @ParameterizedTest
    @MethodSource("notebooks")
    void everyMentionFollowsAndTheRestStaysAsTyped(String text) {
        Notebook notebook = NotebookReader.read(text.replace("@", "old"));

        Notebook renamed = rename(notebook, "old", "fresh");

        assertThat(text(renamed)).isEqualTo(text.replace("@", "fresh").strip());
        assertThat(text(rename(renamed, "fresh", "old"))).isEqualTo(text(notebook));
    }

    @Test
    void aTableOfTheStudiedCellMayHaveThatCellsName() {
        String text =
                SOLVE + cell("yaml study t", "solve: @\nmeasure: max(paths.loss) + paths.a.loss + @.paths.a.loss");

        assertThat(text(rename(NotebookReader.read(text.replace("@", "paths")), "paths", "now")))
                .isEqualTo(text.replace("@", "now").strip());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "old.a.\"it's\".b + old.a.b",
                "&x old.a.\"it's\".b\n  + old.a.b",
                "'old.a.\"it''s\".b + old.a.b'",
                "\"old.a.\\\"it's\\\".b + \\x6fld.a.b\"",
                ">- # folded\n  old.a.\"it's\".b\n  + old.a.b",
                "|-\n  old.a.\"it's\".b + old.a.b"
            })
    void aNameThatStartsWithADigitGetsQuotationMarks(String measure) {
        Notebook notebook = NotebookReader.read(SOLVE.replace("@", "old")
                + cell("yaml study t", "solve: old\nmeasure: " + measure + "\nat_most: $old.a.b") + "{{ old.a.b }}");

        Notebook renamed = rename(notebook, "old", "2nd");

        assertThat(renamed.named("t").orElseThrow().parseFields().text())
                .isEqualTo("{solve: 2nd, measure: \"2nd\".a.\"it's\".b + \"2nd\".a.b, at_most: $2nd.a.b}");
        assertThat(text(renamed)).endsWith("{{ \"2nd\".a.b }}");
        assertThat(rename(renamed, "2nd", "old")
                        .named("t")
                        .orElseThrow()
                        .parseFields()
                        .text())
                .isEqualTo(notebook.named("t").orElseThrow().parseFields().text());
    }

    @Test
    void aRowThatHasTheNewNameOfItsDataCellIsStillMeant() {
        Notebook notebook = NotebookReader.read("{{ old.b.v }} {{ p }}\n\n" + cell("csv data old", "k,v\na,1\nb,2")
                + cell("yaml params", "p: $old.b.v"));

        Solved solved = Solved.of(text(rename(notebook, "old", "b")));

        assertThat(((Output.Text) solved.state()
                                .of(solved.state().notebook().body().get(0))
                                .output())
                        .text()
                        .plain())
                .isEqualTo("2 2");
    }
}

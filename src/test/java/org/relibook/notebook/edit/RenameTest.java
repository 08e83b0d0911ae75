package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.testing.Solved;

/** A new name reaches every place that means the cell, and no other. */
class RenameTest {
    private static final String LOOP = cell("yaml scenario loop", "sensor_channel: {network: $net}");

    /** `@` stands for the name wherever it must follow; a spelt-out `old` must stay. */
    static Stream<String> notebooks() {
        String radio = cell("yaml scenario @", "kind: wirelesshart");
        String log = cell("csv data @", "x\n1");
        String net = cell("yaml params", "net: other");
        return Stream.of(
                radio + LOOP + net + cell("yaml solve r", "scenario: loop\nsweep: {net: [@, other, '@', older]}"),
                radio + LOOP + net + cell("yaml solve r", "sweep:\n  net:\n    # old\n    - other\n\n    - @  # old"),
                radio + LOOP + net + cell("yaml solve r", "set: {net: @}\ncases: {old: {net: \"@\"}}"),
                radio + LOOP + cell("yaml params", "net: {value: @, options: [@, other], label: old}\nword: old"),
                radio + LOOP + cell("yaml params", "net: $chosen\nchosen: &old @\nagain: *old"),
                radio + cell("yaml params", "all: [@, other]") + cell("yaml solve r", "sweep: {a.network: $all}"),
                radio + cell("yaml solve r", "sweep:\n  a.network:\n    # two\n    - other\n    # one\n    - @"),
                radio + cell("yaml solve r", "sweep: {a: [{network: @, path: old}], b.network: [other, # [old]\n  @]}"),
                radio + LOOP + cell("yaml params", "net: @") + cell("yaml solve r", "sweep: {@.link.ber: [1, 2]}"),
                radio + LOOP + net + cell("yaml chart", "data: r\nwhere: {net: [@], a.network: @, path: old}"),
                radio + cell("yaml scenario s", "network: @") + cell("yaml params", "p: $r.table.@.link.ber"),
                radio + cell("yaml solve broken", "scenario: @\nsweep: {a.network: [@, other]}\nset: {"),
                log + cell("yaml params", "log: @") + cell("yaml solve r", "data: $log\nsweep: {log: [other, @]}"),
                log + cell("yaml solve r", "sweep: {measured: [@, other], gateway: [old]}"),
                cell("yaml solve @", "scenario: s")
                        + cell("yaml params", "shown: {options: [@.paths, other.old]}")
                        + cell("yaml chart", "{data: $shown, x: old}"));
    }

    private static Notebook rename(Notebook notebook, String from, String to) {
        return new Edit.Rename(notebook.named(from).orElseThrow().id(), to).apply(notebook);
    }

    private static String text(Notebook notebook) {
        return new NotebookFile(notebook).text().strip();
    }

    @ParameterizedTest
    @MethodSource("notebooks")
    void aNameIsFollowedThroughListsAndParameters(String text) {
        Notebook notebook = NotebookReader.read(text.replace("@", "old"));

        Notebook renamed = rename(notebook, "old", "fresh");

        assertThat(text(renamed)).isEqualTo(text.replace("@", "fresh").strip());
        assertThat(text(rename(renamed, "fresh", "old"))).isEqualTo(text(notebook));
    }

    @Test
    void aSweepOverSurveysStillSolvesAfterOneIsRenamed() {
        Notebook notebook = NotebookReader.read(cell("csv data spring", "src,dst,pdr\na,G,0.5")
                + cell("csv data autumn", "src,dst,pdr\na,G,0.75")
                + cell("yaml params", "season: {options: [spring, autumn]}")
                + cell("yaml scenario s", """
                        kind: wirelesshart
                        reporting_interval: 1
                        uplink_slots: 1
                        measured: $season
                        gateway: G""")
                + cell("yaml solve r", "scenario: s\nsweep: {season: [spring, autumn]}"));

        Solved solved = Solved.of(text(rename(notebook, "autumn", "fall")));

        assertThat(solved.column("r.paths", "season")).containsExactly("spring", "fall");
        assertThat(solved.numbers("r.paths", "reachability")).containsExactly(0.5, 0.75);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "NULL", "true", "False", "12", "1e3", "0x1F"})
    void aNameThatYamlDoesNotReadAsTextIsRefused(String name) {
        Notebook notebook = NotebookReader.read(cell("yaml scenario s", "kind: formula"));

        assertThatThrownBy(() -> rename(notebook, "s", name))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("`scenario_" + name + "`");
    }

    @Test
    void aStoredCellCalledNullWorksAndCanBeGivenAnotherName() {
        String text = cell("yaml scenario null", "kind: formula\nformulas: {two: 1 + 1}")
                + cell("yaml solve r", "scenario: null");

        String renamed = text(rename(NotebookReader.read(text), "null", "model"));

        assertThat(Solved.of(text.replace(": null", ": 'null'")).problems()).isEmpty();
        assertThat(renamed).isEqualTo(text.replace("null", "model").strip());
    }

    @Test
    void aQuestionMayHaveANumberForANameSinceNoCellRefersToIt() {
        Notebook notebook = NotebookReader.read(cell("yaml question q", "{prompt: How many?, answer: 2}"));

        assertThat(rename(notebook, "q", "1").names(Role.QUESTION)).containsExactly("1");
    }
}

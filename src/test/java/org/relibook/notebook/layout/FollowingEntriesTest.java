package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.notebook.layout.FormAction.DOWN;
import static org.relibook.notebook.layout.FormAction.REMOVE;
import static org.relibook.notebook.layout.FormAction.UP;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.InvalidEditException;

/** These tests check that the keys of other cells keep to their entries when a form moves or removes a row. */
class FollowingEntriesTest {
    private static final String NETWORK = """
            kind: wirelesshart
            paths:
              - route: [a, G]
            links:
              - {between: [a, G], ber: 1e-4}
              - {between: [b, G], ber: 2e-4}
              - {between: [c, G], ber: 3e-4}""";

    private static Cell solve(String source) {
        return Cell.create(Role.SOLVE, "r", source);
    }

    @Test
    void keysAndColumnsFollowTheirRow() {
        String run = "scenario: model\nset: {links.%d.ber: 0}  # kept\ncases:\n  wet: {'links.%d.ber': 0.1}";
        String study = "solve: r\nvary: [links.%d.ber]\nsweep: {links.%d.ber: [0, 1]}";
        String chart = "data: s.sensitivity\nx: links.%d.ber";
        String loop = "scenario: loop\nset: {model.links.%d.ber: 0, links.2.ber: 0}";
        OpenForm form = OpenForm.of(
                NETWORK,
                solve(run.formatted(1, 2)),
                Cell.create(Role.STUDY, "s", study.formatted(1, 2)),
                Cell.create(Role.CHART, "plot", chart.formatted(2)),
                Cell.create(Role.SOLVE, "far", loop.formatted(2)));

        form.act("links.2", UP, "");
        assertThat(form.sourceOf("r")).isEqualTo(run.formatted(2, 1));
        assertThat(form.sourceOf("s")).isEqualTo(study.formatted(2, 1));
        assertThat(form.sourceOf("plot")).isEqualTo(chart.formatted(1));
        assertThat(form.sourceOf("far")).isEqualTo(loop.formatted(1));

        form.act("links.0", REMOVE, "");
        assertThat(form.sourceOf("r")).isEqualTo(run.formatted(1, 0));
        assertThat(form.sourceOf("plot")).isEqualTo(chart.formatted(0));
        assertThat(form.sourceOf("far")).isEqualTo(loop.formatted(0));
    }

    @Test
    void aCaseOfAnotherScenarioKeepsItsKeys() {
        String run = "scenario: model\ncases: {a: {links.%d.ber: 0}, b: {scenario: other, links.1.ber: 0}}";

        assertThat(OpenForm.of(NETWORK, solve(run.formatted(1)))
                        .act("links.1", DOWN, "")
                        .sourceOf("r"))
                .isEqualTo(run.formatted(2));
    }

    @Test
    void anEntryThatAKeyUsesIsNotRemoved() {
        OpenForm form = OpenForm.of(NETWORK, solve("scenario: model\ncases: {wet: {links.1.ber: 0}}"));

        for (String path : new String[] {"links.1", "links"}) {
            assertThatThrownBy(() -> form.act(path, REMOVE, ""))
                    .hasMessage(
                            "Not changed: `r` uses `links.1.ber`, which would be gone. Remove that key there first.");
        }
    }

    @Test
    void aKeyThatCannotFollowRefusesTheEdit() {
        assertRefused("`r`", solve("scenario: model\nset: {links.1.ber: 0}\ncases: {a: {}, b: {scenario: other}}"));
        assertRefused("`r`", solve("scenario: model\nset: {links: [{}, {}], links.1.ber: 0}"));
        assertRefused("`r`", solve("scenario: model\nset: {links.1.ber: [0"));
        assertRefused(
                "`needs`",
                solve("scenario: model\nsweep: {links.1.ber: [0, 1]}"),
                Cell.create(Role.REQUIREMENTS, "needs", "that: {low: max(r.paths.\"links.1.ber\") < 1}"));
        assertRefused(
                "a text cell",
                solve("scenario: model"),
                Cell.create(Role.STUDY, "s", "solve: r\nmethod: sensitivity\nmeasure: max(paths.loss)"),
                Cell.create(Role.TEXT, "", "{{ s.sensitivity.\"links.1.ber\".swing }}"));
    }

    private static void assertRefused(String user, Cell... others) {
        assertThatThrownBy(() -> OpenForm.of(NETWORK, others).act("links.0", REMOVE, ""))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContainingAll(user, "`links.1.ber`");
    }
}

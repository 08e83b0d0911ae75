package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.NotebookState;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.web.editing.CellTemplates;

/** The form for sweeps, set values and cases writes cells that solve, and refuses what would not. */
class OverrideEditsTest {
    private final EditedNotebook notebook =
            new EditedNotebook(cell("yaml params", "noise: {value: 1e-4, min: 1e-6, max: 1e-3, scale: log}\nidle: 3")
                    + cell("yaml scenario s", """
                            kind: wirelesshart
                            uplink_slots: 3
                            reporting_interval: 2
                            link: {ber: $noise}
                            paths: [{name: far, route: [b, a, G]}]""")
                    + cell("yaml solve r", "scenario: s  # the plant"));

    private OverrideOffers offers() {
        return notebook.support().overrides(notebook.named("r"));
    }

    private OverrideEdits edits() {
        return notebook.support().overrideEdits(notebook.named("r"), offers());
    }

    private static List<String> path(String steps) {
        return List.of(steps.split(" ", -1));
    }

    private void add(String steps) {
        notebook.apply(edits().add(path(steps)).orElseThrow());
    }

    private void type(String steps, String text) {
        notebook.apply(edits().type(path(steps), text));
    }

    private String source() {
        return notebook.named("r").source();
    }

    @Test
    void onlyKeysThatCanWorkAreOffered() {
        assertThat(offers().sweepable())
                .extracting(Field::name)
                .contains("noise", "reporting_interval")
                .doesNotContain("idle", "paths", "link", "kind", "link.fail");
    }

    static Stream<String> templates() {
        return Models.installed().kinds().stream()
                .map(kind -> cell(kind.language().map(Language::name).orElse("yaml") + " scenario s", kind.template()));
    }

    @ParameterizedTest
    @MethodSource("templates")
    void everyOfferedSweepOfEveryKindPassesItsChecksAsItStarts(String scenario) {
        NotebookState state = Solved.of(scenario).state();
        Cell solve = CellTemplates.create(new CellTemplates.Choice("solve", "", ""), state, "");
        Definitions definitions = state.definitions().after(new Edit.Insert(9, solve).apply(state.notebook()));
        EditorSupport support = new EditorSupport(definitions, cell -> Optional.empty());
        OverrideOffers offers = support.overrides(solve);
        assertThat(offers.sweepable()).isNotEmpty();
        SoftAssertions.assertSoftly(softly -> offers.sweepable().forEach(key -> {
            Edit edit = support.overrideEdits(solve, offers)
                    .add(List.of("sweep", key.name()))
                    .orElseThrow();
            Definitions swept = definitions.after(edit.apply(definitions.notebook()));
            Cell changed = swept.notebook().find(solve.id()).orElseThrow();
            softly.assertThat(Checked.of(() -> {
                                SolvePlan<?> plan = SolvePlan.of(swept, changed, state.results());
                                return IntStream.range(0, plan.size())
                                        .mapToObj(plan::point)
                                        .toList();
                            })
                            .problems())
                    .as(changed.source())
                    .isEmpty();
        }));
    }

    @Test
    void aSweepHasEndsAndAStepAndCanBeSpacedOtherwise() {
        add("sweep reporting_interval");
        type("sweep reporting_interval to", "5");
        type("sweep reporting_interval step", "2");
        assertThat(source())
                .isEqualTo("scenario: s  # the plant\nsweep:\n  reporting_interval: {from: 1, to: 5, step: 2}");
        assertThat(SweepSpacing.suiting(offers().field("reporting_interval").shape(), null))
                .containsExactly(SweepSpacing.STEP, SweepSpacing.LIST);

        notebook.apply(edits().respace("reporting_interval", SweepSpacing.LIST));
        assertThat(edits().text(path("sweep reporting_interval"))).isEqualTo("1, 3, 5");
        notebook.apply(edits().remove(path("sweep reporting_interval")));
        assertThat(source()).isEqualTo("scenario: s  # the plant");

        add("sweep noise");
        notebook.apply(edits().respace("noise", SweepSpacing.LOG));
        type("sweep noise count", "4");
        assertThat(notebook.solved().numbers("r.paths", "noise")).containsExactly(1e-6, 1e-5, 1e-4, 1e-3);
        notebook.apply(edits().respace("noise", SweepSpacing.COUNT));
        assertThat(source()).endsWith("noise: {from: 1e-6, to: 0.001, count: 4}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sweep reporting_interval to   | 2.5     | whole number
            sweep reporting_interval step | 0.5     | whole number
            sweep reporting_interval from | ''      | whole number
            sweep reporting_interval      | 1, 2.5  | whole number
            set reporting_interval        | 2.5     | whole number
            set noise                     | 2       | from 0 to 1
            set noise                     | 0,5     | with a point for decimals
            sweep noise                   | 0.1, x  | `noise` takes
            """)
    void whatAKeyDoesNotTakeIsRefused(String steps, String typed, String words) {
        add("sweep reporting_interval");
        assertThatThrownBy(() -> edits().type(path(steps), typed))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(words);
    }

    @Test
    void casesAreAddedNamedFilledAndRemoved() {
        add("set reporting_interval");
        type("set reporting_interval", "1");
        notebook.apply(edits().addCase());
        notebook.apply(edits().renameCase("variant", "wet: #1"));
        List<String> wet = List.of("cases", "wet: #1", "noise");
        notebook.apply(edits().add(wet).orElseThrow());
        notebook.apply(edits().type(wet, "0.03%"));

        assertThat(notebook.solved().column("r.paths", "case")).containsExactly("baseline", "wet: #1");
        assertThat(source()).contains("set:\n  reporting_interval: 1\n", "{noise: 3e-4}");
        assertThatThrownBy(() -> edits().renameCase("wet: #1", "baseline")).hasMessageContaining("a name of its own");

        notebook.apply(edits().remove(wet));
        assertThat(edits().keysAt(path("cases"))).hasSize(2);
        notebook.apply(edits().remove(wet.subList(0, 2)));
        type("set reporting_interval", "");
        assertThat(source()).isEqualTo("scenario: s  # the plant");
    }

    @Test
    void aCaseIsOfferedAnotherScenarioOfItsKind() {
        assertThat(offers().forCases()).extracting(Field::name).doesNotContain("scenario");
        notebook.append(
                Cell.create(Role.SCENARIO, "near", notebook.named("s").source().replace("[b, a, G]", "[a, G]")));
        assertThat(offers().forCases()).extracting(Field::name).contains("scenario");
        notebook.apply(edits().addCase());
        add("cases variant scenario");
        assertThat(notebook.solved().numbers("r.paths", "hops")).containsExactly(2, 1);
    }

    @Test
    void aCommentOutlivesItsEntry() {
        notebook.apply(new Edit.SetSource(
                notebook.named("r").id(), source(), "scenario: s\nsweep:\n  noise: [1e-5, 1e-4]  # dry and wet"));
        notebook.apply(edits().respace("noise", SweepSpacing.LOG));
        notebook.apply(edits().remove(path("sweep noise")));
        assertThat(source()).contains("# dry and wet").doesNotContain("sweep");
    }
}

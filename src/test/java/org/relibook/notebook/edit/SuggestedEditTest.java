package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.testing.Solved;

/** These tests check how proposed repeaters are written into a scenario. */
class SuggestedEditTest {
    private static final String HEAD = """
            kind: wirelesshart-mesh
            radio: {range_m: 30}   # among pipes
            backup_tries: 0
            access_points: [{name: GW, x_m: 0, y_m: 0}]
            """;
    private static final String LISTED = HEAD + "devices:\n  - {name: F, x_m: 80, y_m: 0}   # the flare\ntarget: 0.99";

    private static Solved solved(String others, String scenario, String options) {
        return Solved.of(others
                + cell("yaml scenario s", scenario)
                + cell("yaml solve r", "scenario: s\nanalysis: improve\n" + options));
    }

    private static Optional<SuggestedEdit> proposal(Solved solved) {
        assertThat(solved.problems()).isEmpty();
        return SuggestedEdit.of(
                solved.state().definitions(),
                solved.state().notebook().named("r").orElseThrow(),
                solved.cell("r").result().orElseThrow());
    }

    private static Notebook taken(Solved solved) {
        return proposal(solved)
                .orElseThrow()
                .edit(solved.state().definitions(), solved.state().results())
                .apply(solved.state().notebook());
    }

    private static String source(Notebook notebook) {
        return notebook.named("s").orElseThrow().source();
    }

    @Test
    void aWrittenListGainsARowAndNothingMoreIsProposed() {
        Notebook after = taken(solved("", LISTED, ""));

        assertThat(source(after))
                .isEqualTo(LISTED.replace("flare\n", "flare\n  - {name: R1, x_m: 40, y_m: 0, update_s: never}\n"));
        assertThat(proposal(Solved.of(new NotebookFile(after).text()))).isEmpty();
    }

    @Test
    void aDeviceListIsLeftAsItCameAndARemovedTagIsNotReused() {
        String list = cell("csv data list", "name,x_m,y_m\nF,135,0\nR1,5,5");
        Solved before = solved(list, HEAD + "devices: list\nchanged_devices: [{name: R1, removed: true}]", "");

        Notebook after = taken(before);

        assertThat(proposal(before).orElseThrow().message()).isEqualTo("Added `R2` and `R3` to `added_devices`.");
        assertThat(source(after)).endsWith("""
                added_devices:
                  - {name: R2, x_m: 45, y_m: 0, update_s: never}
                  - {name: R3, x_m: 90, y_m: 0, update_s: never}""");
        assertThat(Solved.of(new NotebookFile(after).text()).numbers("r.repeaters", "worst_loss"))
                .containsExactly(before.number("r.outcome", "worst_loss"));
    }

    @Test
    void theyGoAfterTheDevicesThatWereAddedBefore() {
        String added = "\nadded_devices: [{name: A, x_m: -5, y_m: 0}]";

        assertThat(source(taken(solved("", LISTED + added, ""))))
                .isEqualTo(LISTED + added.replace("]", ", {name: R1, x_m: 40, y_m: 0, update_s: never}]"));
    }

    @Test
    void aSetIsMentionedUnlessItWouldHideTheChange() {
        assertThat(proposal(solved("", LISTED, "set: {devices.0.x_m: 70}"))
                        .orElseThrow()
                        .message())
                .endsWith("worked out with the `set` of `r`, which `s` does not have.");
        assertThat(proposal(solved("", LISTED, "set: {devices: [{name: F, x_m: 70, y_m: 0}]}")))
                .isEmpty();
        assertThat(proposal(solved(cell("yaml scenario other", LISTED), LISTED, "set: {scenario: other}")))
                .isEmpty();
    }

    @Test
    void aReferenceIsNotOverwritten() {
        Solved solved = solved(
                cell("yaml params", "more: {value: [{name: A, x_m: -5, y_m: 0}]}"),
                LISTED + "\nadded_devices: $more",
                "");

        assertThatThrownBy(() -> taken(solved))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContaining("takes its value from `$more`");
    }
}

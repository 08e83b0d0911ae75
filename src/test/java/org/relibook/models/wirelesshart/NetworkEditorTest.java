package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.solver.Gesture.Action.ADD;
import static org.relibook.solver.Gesture.Action.ARRANGE;
import static org.relibook.solver.Gesture.Action.CONNECT;
import static org.relibook.solver.Gesture.Action.CUSTOMISE;
import static org.relibook.solver.Gesture.Action.DELETE_EDGE;
import static org.relibook.solver.Gesture.Action.DELETE_NODE;
import static org.relibook.solver.Gesture.Action.RENAME;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.run.NotebookState;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.testing.Solved;

/** These tests check what each gesture on a network's picture does to the text of its cell. */
class NetworkEditorTest {
    private static final String HEAD = "kind: wirelesshart\nreporting_interval: 2\n";
    private static final String PLANT = HEAD + """
            link: {availability: 0.9}  # measured
            links:
              - {between: [b, a], availability: 0.7}  # behind the tank
            paths:
              - route: [a, G]
              # the far end
              - route: [b, a, G]  # two hops
              - route: [c, b, a, G]""";
    private static final String SURVEY = cell("csv data survey", "src,dst,pdr\na,G,0.8\nb,a,0.6");

    private final DrawnNetwork plant = new DrawnNetwork(PLANT);

    @Test
    void aNewNodeSendsThroughTheSelectedOneOrElseToTheGateway() {
        assertThat(plant.make(ADD, "b", "").selected()).isEqualTo("n1");
        plant.make(ADD, "", "");

        assertThat(plant.text()).isEqualTo(PLANT + "\n  - route: [n1, b, a, G]\n  - route: [n2, G]");
    }

    @Test
    void connectingANodeReroutesAllThatItRelays() {
        assertThat(plant.make(CONNECT, "b", "G").message())
                .isEqualTo("`b` now sends to `G`. Rerouted the paths `b` and `c`."
                        + " The new link `b → G` takes the default quality of `link`; click it to give its own.");
        assertThat(plant.text()).isEqualTo(PLANT.replace("b, a, G]", "b, G]"));
    }

    @Test
    void skippingARelaySaysThatTheNewLinkIsAssumed() {
        assertThat(plant.make(DELETE_NODE, "a", "").message())
                .contains("The new link `b → G` takes the default quality")
                .doesNotContain("c → b");
    }

    @Test
    void renamingASlipMergesItWithItsLinksAndLeadsItsRoutesOn() {
        DrawnNetwork slips = new DrawnNetwork(HEAD + """
                links:
                  - {between: [pump, G], availability: 0.9}
                  - {between: [Pump, G], availability: 0.5}
                  - {between: [b, Pump], availability: 0.8}
                  - {between: [c, pmup], availability: 0.7}
                paths: [{route: [pump, G]}, {route: [b, Pump, G]}, {route: [c, pmup]}]""");

        assertThat(slips.make(RENAME, "Pump", "pump").message())
                .contains("Merged `Pump` into `pump`.", "Removed 1 entry of `links`.");
        slips.make(RENAME, "pmup", "pump");

        assertThat(slips.text()).endsWith("[{route: [pump, G]}, {route: [b, pump, G]}, {route: [c, pump, G]}]");
        assertThat(slips.graph().edges()).extracting(Diagram.Edge::label).containsExactly("0.9", "0.8", "0.7");
        assertThatThrownBy(() -> slips.make(RENAME, "b", "c")).hasMessageContaining("each has a path of its own");
    }

    @Test
    void deletingALinkSendsItsPathsStraightToTheGateway() {
        plant.make(DELETE_EDGE, "c", "b");

        assertThat(plant.text()).isEqualTo(PLANT.replace("[c, b, a, G]", "[c, G]"));
    }

    @Test
    void aDeletedNodeTakesItsPathLinksAndPositionAlongButNoComment() {
        plant.move("b", 1, 2);
        plant.move("c", 3, 4);
        plant.make(DELETE_NODE, "b", "");

        assertThat(plant.hops()).containsExactly("a>G", "c>a");
        assertThat(plant.text())
                .contains("# behind the tank", "# the far end", "# two hops", "c: [3, 4]")
                .doesNotContain("links", "b:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"PT-101", "007", "1e3", "true", "null", "a, b]", "x: #y", "<b>\"Süd\"</b>", "*x", "a.b", "🙂"})
    void aNameFollowsEverywhereAndStaysText(String name) {
        plant.move("b", 10, 20);
        plant.make(RENAME, "b", name);

        assertThat(plant.hops()).containsExactly("a>G", name + ">a", "c>" + name);
        assertThat(plant.graph().edges().get(1).label()).isEqualTo("0.7");
        assertThat(plant.graph().nodes().get(2).position()).isEqualTo(new Diagram.Position(10, 20));

        plant.make(RENAME, name, "b");
        plant.make(ARRANGE, "", "");
        assertThat(plant.text().replace("\"b\"", "b")).isEqualTo(PLANT);
    }

    @Test
    void positionsAreStoredOneToALineAndMakeNoResultStale() {
        plant.move("a", 10.4, -20);
        plant.move("G", 1e9, 0);

        assertThat(plant.text()).isEqualTo(PLANT + "\npositions:\n  a: [10, -20]\n  G: [100000, 0]");
        assertThat(resultKey(plant.text())).isEqualTo(resultKey(PLANT)).isNotEqualTo(resultKey(PLANT + "\nslot_ms: 5"));
    }

    private static Object resultKey(String scenario) {
        NotebookState state = Solved.scenario(scenario, "").state();
        return SolvePlan.of(state.definitions(), state.notebook().named("r").orElseThrow(), state.results())
                .key();
    }

    @Test
    void aLinkGetsItsOwnEntryWithTheValuesThatItHad() {
        DrawnNetwork sliding = new DrawnNetwork(PLANT.replace("0.9}", "$q}"), cell("yaml params", "q: 0.9"));

        assertThat(sliding.make(CUSTOMISE, "a", "G").opened()).containsExactly("links", "1");
        assertThat(sliding.text()).contains("\n  - {between: [a, G], availability: $q}\n");
    }

    @Test
    void givenSlotsGrowAndFixedOnesThatNoLongerFitAreDropped() {
        DrawnNetwork tight = new DrawnNetwork(
                HEAD
                        + "uplink_slots: 2\nlink: {ber: 1e-4}\npaths: [{route: [a, G], slots: [1]}, {route: [b, G], slots: [2]}]");

        assertThat(tight.make(CONNECT, "b", "a").message())
                .contains("The fixed `slots` of `b` no longer fit", "Raised `uplink_slots` from 2 to 3");
        assertThat(tight.text()).contains("uplink_slots: 3", "[{route: [a, G], slots: [1]}, {route: [b, a, G]}]");
    }

    @Test
    void aHopThatNothingDescribesGetsAnEntryAndTheMessageSaysSo() {
        DrawnNetwork listed =
                new DrawnNetwork(HEAD + "links: [{between: [a, G], fail: 0.1}]\npaths: [{route: [a, G]}]");

        assertThat(listed.make(ADD, "a", "").message()).contains("starts with a bit error rate of 1e-4");
        assertThat(listed.text()).contains("{between: [n1, a], ber: 1e-4}");
    }

    @Test
    void cellsThatMayReferToWhatChangedAreNamed() {
        DrawnNetwork used = new DrawnNetwork(
                PLANT,
                cell("yaml solve r", "scenario: s\nset: {paths.2.name: far}")
                        + cell("yaml solve plain", "scenario: s")
                        + cell("yaml requirements needs", "that: {near: plain.paths.a.loss < 0.1}"));

        assertThat(used.make(RENAME, "a", "pump").message())
                .endsWith("Check `needs`, which may refer to what has changed.");
    }

    @Test
    void keysFollowTheirEntriesAndKeepThemFromBeingDeleted() {
        DrawnNetwork used = new DrawnNetwork(
                "kind: wirelesshart\nreporting_interval: 4\nuplink_slots: 7\nlink: {ber: 1e-4}\n"
                        + "paths: [{route: [a, G]}, {route: [b, G]}, {route: [c, G]}]\n"
                        + "links: [{between: [a, G], ber: 2e-4}, {between: [c, G], ber: 3e-4}]",
                cell("yaml solve r", "scenario: s\nset: {paths.2.name: far, links.1.ber: 1e-3}"));

        used.make(DELETE_NODE, "a", "");

        assertThat(used.textOf("r")).isEqualTo("scenario: s\nset: {paths.1.name: far, links.0.ber: 1e-3}");
        assertThatThrownBy(() -> used.make(DELETE_NODE, "c", "")).hasMessageContainingAll("`r`", "`paths.1.name`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CONNECT     | a    | c  | would make a loop
            CONNECT     | G    | a  | is a gateway
            CONNECT     | b    | a  | already sends to
            CONNECT     | a    | a  | cannot send to itself
            DELETE_NODE | G    | '' | is the only gateway
            DELETE_NODE | gone | '' | no longer has a node `gone`
            DELETE_EDGE | a    | G  | the only way from `a`
            DELETE_EDGE | a    | b  | no longer sends to
            RENAME      | a    | b  | already called `b`
            RENAME      | a    | '' | a name has 1 to 200 characters
            RENAME      | a    | $x | does not start with `$`
            """)
    void aGestureThatMakesNoSenseIsRefusedWithItsReason(Gesture.Action action, String node, String other, String why) {
        assertThatThrownBy(() -> plant.make(action, node, other))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aReferenceIsNeverOverwritten() {
        DrawnNetwork linked = new DrawnNetwork(
                HEAD + "uplink_slots: $slots\nlink: {ber: 1e-4}\npaths: [{route: [a, $end]}]",
                cell("yaml params", "slots: 2\nend: G"));

        assertThatThrownBy(() -> linked.make(RENAME, "G", "H")).hasMessageContaining("takes its value from `$end`");
        assertThatThrownBy(() -> linked.make(ADD, "a", "")).hasMessageContaining("need 3 slots, and `$slots` gives 2");
        linked.make(ADD, "", "");
        assertThat(linked.text()).endsWith("[{route: [a, $end]}, {route: [n1, $end]}]");
    }

    @Test
    void aSurveyKeepsItsRoutesWhileItsNodesMoveAndItsLinksGetEntries() {
        DrawnNetwork surveyed = new DrawnNetwork(HEAD + "measured: survey\ngateway: G", SURVEY);

        assertThatThrownBy(() -> surveyed.make(ADD, "", "")).hasMessageContaining("come from the survey `survey`");
        surveyed.move("a", 5, 5);
        surveyed.make(CUSTOMISE, "b", "a");
        assertThat(surveyed.graph().edges()).extracting(Diagram.Edge::label).containsExactly("0.8", "0.6");
        assertThat(surveyed.graph().edges().get(1).path()).containsExactly("links", "0");
    }
}

package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A path of one hop with one try arrives with its link's availability, which shows the value that was in force. */
class SetOptionsTest {
    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 1\nlink: {availability: $up}\npaths: [{route: [a, G]}]";
    private static final String PLANT = cell("yaml params", "up: 0.5")
            + cell("yaml scenario plant", HOP)
            + cell("yaml solve now", "scenario: plant");
    private static final String SPARE = cell("yaml scenario spare", HOP.replace("[a, G]}", "[a, G]}, {route: [b, G]}"))
            + cell("yaml solve other", "scenario: spare");

    /** The loop has a field `plant` of its own, beside the network of that name. */
    private static final String LOOP =
            cell("yaml scenario tank", """
                    kind: control-loop
                    plant: [{num: [1], den: [2, 1]}]
                    period_s: 1
                    controller: {kp: 1, ti: 2}
                    goals: [{target: 1, duration_s: 20, settling_s: 10}]
                    sensor_channel: {network: plant, path: a, deadline_ms: 100}
                    """) + cell("yaml solve loop", "scenario: tank\nruns: 100");

    private static final String COIN = cell(
                    "prism scenario coin",
                    "dtmc const double p; module m x : [0..2]; [] x=0 -> p:(x'=1) + 1-p:(x'=2); [] x>0 -> true; endmodule")
            + cell("yaml solve toss", "scenario: coin\nproperties: |\n  const int k = 1;\n  P=? [ F x=k ]");

    @TempDir
    Path folder;

    private Call run(String text, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("n.md"), text);
        return Call.of(
                false,
                Stream.concat(Stream.of("run", file, "--format", "json"), Stream.of(options.split(" ")))
                        .toArray());
    }

    private static JsonNode tables(Call call, String cell) throws IOException {
        for (JsonNode each : call.cells()) {
            if (each.get("name").textValue().equals(cell)) {
                return each.get("tables");
            }
        }
        throw new AssertionError("no cell " + cell + " in " + call);
    }

    private static List<Double> arrivals(Call call, String cell) throws IOException {
        assertThat(call.status()).as(call.err()).isZero();
        return tables(call, cell).get("paths").findValues("reachability").stream()
                .map(JsonNode::doubleValue)
                .toList();
    }

    @Test
    void aFieldIsSetInEveryScenarioUnlessTheKeyNamesOne() throws IOException {
        Call everywhere = run(PLANT + SPARE + COIN, "--set link.availability=0.25 --set p=0.5");
        Call named = run(PLANT + SPARE, "--set plant.link.availability=0.75 --set link.availability=0.25");

        assertThat(everywhere.err()).isEmpty();
        assertThat(arrivals(everywhere, "now")).containsExactly(0.25);
        assertThat(arrivals(everywhere, "other")).containsExactly(0.25, 0.25);
        assertThat(arrivals(named, "now")).containsExactly(0.75);
        assertThat(arrivals(named, "other")).containsExactly(0.25, 0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"link.availability", "plant.link.availability"})
    void aFieldReachesAScenarioThatAnotherNames(String key) throws IOException {
        Call set = run(PLANT + LOOP, "--set " + key + "=0.125");
        Call edited = run(PLANT.replace("$up", "0.125") + LOOP, "--threads 1");

        assertThat(set.status()).as(set.err()).isZero();
        assertThat(set.err()).isEqualTo(edited.err());
        assertThat(set.cells()).isEqualTo(edited.cells());
        assertThat(tables(set, "loop")).isNotEqualTo(tables(run(PLANT + LOOP, "--cell loop"), "loop"));
    }

    @Test
    void constantsAndTheFieldsOfAnAnalysisAreSet() throws IOException {
        String sampled = COIN.replace("scenario: coin", "scenario: coin\nanalysis: simulate");

        assertThat(tables(run(COIN, "--set p=0.25"), "toss")
                        .at("/results/0/value")
                        .doubleValue())
                .isEqualTo(0.25);
        assertThat(tables(run(COIN, "--set coin.p=0.25 --set k=2"), "toss")
                        .at("/results/0/value")
                        .doubleValue())
                .isEqualTo(0.75);
        assertThat(tables(run(sampled, "--set p=1 --set runs=77"), "toss")
                        .at("/results/0/runs")
                        .intValue())
                .isEqualTo(77);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set: {link.availability: 0.75}            | link.availability
            set: {link: {availability: 0.75}}         | plant.link.availability
            cases: {dry: {link.availability: 0.75}}   | link.availability
            sweep: {up: [0.75]}                       | link.availability
            sweep: {up: [0.75]}                       | up
            """)
    void aCellsOwnValueWinsWithAWarningIfItDoesEverywhere(String own, String key) throws IOException {
        String text = PLANT.replace("scenario: plant", "scenario: plant\n" + own);
        Call alone = run(text, "--set " + key + "=0.25");
        Call among = run(text + cell("yaml solve plain", "scenario: plant"), "--set " + key + "=0.25");

        assertThat(arrivals(alone, "now")).containsExactly(0.75);
        assertThat(alone.err()).contains("n.md:15:", "warning: `--set " + key + "` changes no solve cell");
        assertThat(arrivals(among, "now")).containsExactly(0.75);
        assertThat(arrivals(among, "plain")).containsExactly(0.25);
        assertThat(among.err()).isEmpty();
    }

    @Test
    void aSweptParameterHidesOnlyTheFieldThatItStandsFor() throws IOException {
        String text = PLANT.replace("up: 0.5", "up: 0.5\nwho: a\nhop: {route: [$who, G], name: $who}")
                .replace("[{route: [a, G]}]", "[$hop]")
                .replace("scenario: plant", "scenario: plant\nsweep: {who: [b]}");

        JsonNode slot = tables(run(text, "--set paths.0.route.1=H --set paths.0.route.0=c"), "now")
                .at("/schedule/0");

        assertThat(List.of(slot.path("from").asText(), slot.path("to").asText()))
                .containsExactly("b", "H");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            link.availabilty       | did you mean `link.availability`?
            plant.lnk.ber          | did you mean `plant.link.ber`?
            rns                    | did you mean `runs`?
            paths.7.slots          | `paths` has no entry 7
            plant.paths.7.slots    | `paths` has no entry 7
            plant.runs             | no solve cell has such a constant or field
            plant.up               | no solve cell has such a constant or field
            coin.q                 | no solve cell has such a constant or field
            """)
    void aKeyThatFitsNowhereIsRefused(String key, String message) throws IOException {
        Call call = run(PLANT + LOOP + COIN, "--set " + key + "=1");

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(message);
    }

    @Test
    void aKeyThatMissesACellOrTheWholeRunIsWarnedOf() throws IOException {
        Call partly = run(PLANT + SPARE, "--set paths.1.name=last");

        assertThat(tables(partly, "other").at("/paths/1/path").textValue()).isEqualTo("last");
        assertThat(partly.status()).isZero();
        assertThat(partly.err().lines())
                .singleElement()
                .asString()
                .contains("n.md:13:1: warning", "`now`", "no entry 1");
        assertThat(run(PLANT + COIN, "--cell now --set p=0.5").err()).contains("no cell of this run uses `p`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"up", "link.availability", "plant.link.availability"})
    void aWrongValueIsReportedAtItsOption(String key) throws IOException {
        Call call = run(
                PLANT.replace("up: 0.5", "up: 0.5\nsame: $up").replace("availability: $up", "availability: $same"),
                "--set " + key + "=95");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err().lines())
                .singleElement()
                .asString()
                .startsWith("--set " + key + ":1:1: `availability` is `95`");
        assertThat(call.cells().findValuesAsText("file")).containsOnly("--set " + key);
    }

    @Test
    void aValueThatClashesWithAnotherFieldIsNamed() throws IOException {
        assertThat(run(PLANT + SPARE, "--set uplink_slots=1").err()).contains("--set uplink_slots");
        assertThat(run(COIN, "--set p=often").err()).contains("--set p");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```yaml params\nmaybe: [\n```",
                "```yaml solve bad\nscenario: [\n```",
                "```prism scenario bad\ndtmc const maybe\n```\n```yaml solve b\nscenario: bad\n```"
            })
    void aKeyThatAnUnreadableCellMayHoldNeverPassesInSilence(String unreadable) throws IOException {
        Call call = run(PLANT + unreadable, "--cell now --set maybe=1");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).contains("n.md:1", "`maybe` fits no cell that can be read");
    }

    @Test
    void aValueMayComeFromAResultAndAKeyMayWaitForOne() throws IOException {
        String fed = PLANT + SPARE.replace("$up", "$now.paths.loss");

        assertThat(arrivals(
                        run(PLANT + SPARE, "--cell other --set spare.link.availability=$now.paths.loss --set up=0.75"),
                        "other"))
                .containsExactly(0.25, 0.25);
        assertThat(arrivals(run(fed, "--set spare.reporting_interval=2"), "other"))
                .containsExactly(0.75, 0.75);
        assertThat(run(fed, "--set spare.reporting=2").status()).isEqualTo(2);
    }
}

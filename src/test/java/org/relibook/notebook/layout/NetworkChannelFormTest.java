package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;

/** Choosing a network for a loop's channel leaves only its path and its deadline to fill in. */
class NetworkChannelFormTest {
    private static final String LOOP = template("control-loop");
    private static final Cell MESH = Cell.create(Role.SCENARIO, "unit", template("wirelesshart-mesh"));

    private static String template(String kind) {
        return Models.installed().find(kind).orElseThrow().template();
    }

    @Test
    void theNetworkReplacesTheDelayAndAsksForTheRest() {
        OpenForm form = OpenForm.of(LOOP, MESH)
                .act("sensor_channel", FormAction.ADD, "network")
                .type("sensor_channel.network", "unit");
        assertThat(form.source()).contains("network: unit", "# in series").doesNotContain("delay_ms", "dropouts");
        assertThat(form.at("sensor_channel.path").messages().get(0).text()).startsWith("Fill this in with the name");
        assertThat(form.at("sensor_channel.deadline_ms").messages().get(0).text())
                .endsWith("under the period of 250 ms, such as 200");

        form.type("sensor_channel.path", "PT101").type("sensor_channel.deadline_ms", "200");
        assertThat(form.problems()).isEmpty();
    }

    @Test
    void inTheTextAllThatIsWrongIsSaidAtOnce() {
        assertThat(OpenForm.of(LOOP + "\n  network: unit", MESH).problems())
                .extracting(problem -> problem.message().replaceAll(".*remove |; add it.*", ""))
                .containsExactlyInAnyOrder("`delay_ms`", "`dropouts`", "`path` is missing", "`deadline_ms` is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {delay_ms: 200}                                | 40
            {network: unit, path: PT102, deadline_ms: 150} | 80
            {network: unit, path: PT102}                   | 100
            """)
    void theSuggestedDeadlineLeavesTheOtherChannelItsTime(String other, String deadline) {
        String loop = LOOP.substring(0, LOOP.indexOf("sensor_channel"))
                + "sensor_channel: {network: unit, path: PT101}\nactuator_channel: " + other;
        assertThat(OpenForm.of(loop, MESH).problems())
                .extracting(Problem::message)
                .isNotEmpty()
                .allMatch(message -> message.endsWith("such as " + deadline));
    }
}

package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** This test checks that a result comes back from its stored form unchanged. */
class ResultCodecTest {
    @Test
    void aResultIsStoredBitForBit() throws IOException {
        Output.Tables shown = (Output.Tables) Solved.scenario(
                        "{kind: wirelesshart, uplink_slots: 1, reporting_interval: 2, link: {ber: 0}, paths: [{route: [é, G]}]}",
                        "sweep: {link.ber: [0, 1e-9, 1], link_memory: [true, false]}")
                .cell("r")
                .output();
        Result result = shown.result();

        // Labels and targets are not stored, but added to each result as it is shown.
        Result decoded = shown.legend().columns().addTo(ResultCodec.decode(ResultCodec.encode(result)));

        assertThat(decoded.warnings()).isNotEmpty().isEqualTo(result.warnings());
        assertThat(decoded.tables().stream().map(ResultCodecTest::contents))
                .isEqualTo(
                        result.tables().stream().map(ResultCodecTest::contents).toList());
    }

    private static List<Object> contents(Table table) {
        int width = table.columns().size();
        return Stream.concat(
                        Stream.of(table.shape()),
                        IntStream.range(0, table.rows() * width)
                                .mapToObj(index -> table.get(index / width, index % width)))
                .toList();
    }
}

package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes are read as people keep them in spreadsheets, and a row that could mean two things is marked. */
class PastedRoutesTest {
    private static final String NETWORK =
            "kind: wirelesshart\nreporting_interval: 2\nlink: {ber: 1e-4}\npaths:\n  - route: [n1, GW]";

    private static OpenForm pasted(String text) {
        return OpenForm.of(NETWORK).act("paths", FormAction.PASTE, text);
    }

    private static List<String> rows(OpenForm form) {
        return form.source().lines().skip(5).map(line -> line.substring(4)).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PT-101\tPT-101, GW\nTT-102\tTT-102, PT-101, GW",
                "PT-101\tPT-101 GW\t\r\nTT-102\tTT-102 -> PT-101 -> GW\t\r\n",
                "Tag\tHop 1\tHop 2\tHop 3\nPT-101\tGW\t\t\nTT-102\tPT-101\tGW\t",
                "Tag\tHop 1\tHop 2\tHop 3\nPT-101\tPT-101\tGW\nTag\tHop 1\tHop 2\tHop 3\nTT-102\tTT-102\tPT-101\tGW",
                "Source\tRelay\tGateway\nPT-101\t\tGW\nTT-102\tPT-101\tGW",
                "Tag\tParent\nPT-101\tGW\nTT-102\tPT-101",
                "\uFEFFParent device\tTag No.\r\n\tGW\r\nGW\tPT-101\r\n PT-101\u00A0\tTT-102\r\n",
                "Tag\tRoute\nPT-101\tPT-101, GW\nTT-102\tTT-102, PT-101, GW",
                "Route\tTag\nGW\tPT-101\nPT-101 > GW\tTT-102"
            })
    void everyLayoutGivesTheSameRoutes(String text) {
        OpenForm form = pasted(text);

        assertThat(rows(form)).containsExactly("{route: [PT-101, GW]}", "{route: [TT-102, PT-101, GW]}");
        assertThat(form.problems()).isEmpty();
    }

    @Test
    void parentsAreFollowedThroughLaterRowsAndTheTablesOwn() {
        assertThat(rows(pasted("Tag\tParent\nb\ta\na\tn1")))
                .containsExactly("{route: [b, a, n1, GW]}", "{route: [a, n1, GW]}");
    }

    @Test
    void nodesThatAreCalledLikeHeadingsStayNodes() {
        assertThat(rows(pasted("sensor\trelay\tGW\npump\tGW")))
                .containsExactly("{route: [sensor, relay, GW]}", "{route: [pump, GW]}");
        assertThat(rows(pasted("Sensor\tGateway\nPump\tGateway"))).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kept\tPT-101, GW",
                "a\tb\tkept, GW",
                "Tag\tParent\nkept\t",
                "Tag\tParent\n\tkept",
                "Tag\tParent\na\tGW, kept",
                "Tag\tParent\na\tkept\nkept\ta",
                "Tag\tParent\na\tGW\na\tkept",
                "Tag\tParent 1\tParent 2\na\tGW\tkept",
                "Tag\tService\tHop 1\na\tkept\tGW",
                "Tag\tHop 1\tRSSI 1\na\tGW\tkept",
                "Name\tParent\nkept\tGW"
            })
    void whatCouldMeanTwoThingsIsKeptAndMarked(String text) {
        OpenForm form = pasted(text);

        assertThat(form.source()).contains("kept");
        assertThat(form.problems()).isNotEmpty();
    }
}

package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

class HtmlResultsTest {
    private static final String NETWORK = """
            kind: wirelesshart
            uplink_slots: 8
            reporting_interval: 2
            target: 0.95
            link: {availability: 0.9, recover: independent}
            paths: [{route: ["<b>n1", G]}, {route: [n2, n3, n4, n5, G]}]""";

    private static Element result(Solved solved) {
        assertThat(solved.problems()).isEmpty();
        Element section = new Element("section");
        HtmlResults.result(section, (Output.Tables) solved.cell("r").output());
        return section;
    }

    @Test
    void aSweepsMainTableIsShownAndWhatIsFoldedIsNamed() {
        Element section = result(Solved.scenario(NETWORK, "sweep: {reporting_interval: {from: 1, to: 25, step: 1}}"));

        Element main = section.selectFirst("table");
        assertThat(main.closest("details")).isNull();
        assertThat(main.select("tbody tr")).hasSize(50);
        assertThat(main.select("tbody tr").first().text()).startsWith("1 <b>n1").contains("✗90%");
        assertThat(main.selectFirst(".target-mark").attr("aria-label")).isEqualTo("misses the target of at least 95%");
        assertThat(section.select(".print-note").text())
                .contains("Make a table of this", "HTML export: Delay (")
                .doesNotContain("first");
        assertThat(section.select("b")).isEmpty();
    }

    private static Element sweep(int rows) {
        return result(Solved.scenario(
                "kind: formula\nconstants: {x: 1}\nformulas: {y: 2 * x}",
                "sweep: {x: {from: 1, to: " + rows + ", step: 1}}"));
    }

    @Test
    void aMainTableIsWholeUpTo500RowsAndALongerOneSaysWhatItLeavesOut() {
        assertThat(sweep(500).selectFirst("tbody").children()).hasSize(500);

        Element longer = sweep(501);
        assertThat(longer.select("tbody")).extracting(Element::childrenSize).containsExactly(40, 461);
        assertThat(longer.select(".print-note").text()).contains("the first 40 of 501 rows");
    }

    @Test
    void aSmallSideTableIsPrintedWithItsMissesMarkedAndItsTagsUnbroken() {
        Element section = result(Solved.scenario("""
                kind: wirelesshart-mesh
                access_points: [{name: GW}]
                devices: [{name: 20-FT-101}, {name: 20-FT-102}, {name: 20-FT-103}]
                links:
                - {between: [20-FT-101, GW], pdr: 1}
                - {between: [20-FT-102, GW], pdr: 1}
                - {between: [20-FT-103, GW], pdr: 0.1}""", ""));

        assertThat(section.selectFirst("tbody")
                        .select("td:matches(^✗?(yes|no)$)")
                        .eachText())
                .containsExactly("yes", "yes", "✗no");
        assertThat(section.selectFirst("td.unbroken").text()).isEqualTo("20-FT-101");
        Element rules = section.expectFirst("details[open]:has(summary:contains(Rules))");
        assertThat(rules.select("td:nth-child(2)").eachText()).containsExactly("✗no", "✗no", "yes");
        assertThat(rules.select("td.prose .unbroken").eachText())
                .containsExactly("20-FT-101,", "20-FT-102,", "20-FT-103");
        assertThat(section.select(".print-note").text())
                .contains("Network (1 row)")
                .doesNotContain("Rules");
    }

    @Test
    void casesComeBeforeTheTables() {
        Element cases = result(Solved.scenario(NETWORK, "cases: {'<i>now': {}, patient: {reporting_interval: 9}}"))
                .selectFirst("table");

        assertThat(cases.select("thead th").eachText()).containsExactly("<i>now", "patient");
        // Four hops that each work nine times in ten have two superframes: 0.9^4 (1 + 4 * 0.1).
        assertThat(cases.selectFirst("tbody td").text()).isEqualTo("✗91.9%");
        assertThat(cases.selectFirst("tbody tr").select(".change").eachText()).containsExactly("+8.15 points");
    }

    @Test
    void aWideTableIsContinuedWithItsKeysAndLosesNoColumn() {
        List<String> names =
                IntStream.range(0, 30).mapToObj(index -> "figure_" + index).toList();
        String formulas = names.stream().map(name -> name + ": x / 7").collect(Collectors.joining(", "));

        Element section = result(Solved.of(cell("yaml params", "x: 1")
                + cell("yaml scenario s", "kind: formula\nformulas: {" + formulas + "}")
                + cell("yaml solve r", "scenario: s\nsweep: {x: [1, 2]}")));

        assertThat(section.select("table")).hasSizeGreaterThan(2).allSatisfy(part -> {
            assertThat(part.selectFirst("th").text()).isEqualTo("x");
            assertThat(part.selectFirst("thead").text()).hasSizeLessThan(100);
        });
        assertThat(section.select("th:not(:first-child)").eachText()).isEqualTo(names);
        assertThat(section.select("td").get(1).attr("title")).isEqualTo("0.14285714285714285");
    }

    @Test
    void aTableCellIsWrittenWhole() {
        Solved solved = Solved.of(cell("csv data d", "x,y" + "\n1,<u>".repeat(120))
                + cell("yaml table t", "data: d\ncolumns: {y: <s>Why}\ntitle: <q>All"));
        Element section = new Element("section");

        HtmlResults.listing(section, ((Output.Listing) solved.cell("t").output()).table());

        assertThat(section.select("caption, th").eachText()).containsExactly("<q>All", "<s>Why");
        assertThat(section.select("td").eachText()).hasSize(120).containsOnly("<u>");
        assertThat(section.select("details, .remark")).isEmpty();
    }
}

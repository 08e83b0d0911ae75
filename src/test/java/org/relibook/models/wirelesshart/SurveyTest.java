package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.Output;
import org.relibook.solver.Diagram;
import org.relibook.testing.Solved;

/** These tests check how a site survey is read. */
class SurveyTest {
    private static Solved solve(String fields, String survey) {
        return Solved.of(Solved.cell("csv data survey", survey)
                + Solved.cell(
                        "yaml scenario s", "kind: wirelesshart\nmeasured: survey\nreporting_interval: 1\n" + fields)
                + Solved.cell("yaml solve r", "scenario: s"));
    }

    @Test
    void aChannelCountsOnceHoweverOftenItWasMeasuredAndAsZeroIfNever() {
        Solved solved = solve(
                "gateway: G",
                "From,To,Channel,PDR (%),rssi\na,G,11,100,-70\na,G,11,80,\na,G,12,60,\nb,G,13,30,\nb,G,12,,\nG,b,11,100,");
        assertThat(solved.column("r.paths", "path")).containsExactly("a", "b");
        assertThat(solved.numbers("r.paths", "reachability"))
                .containsExactly(new double[] {(0.9 + 0.6) / 3, 0.1}, within(1e-15));
        assertThat(solved.numbers("r.schedule", "slot")).containsExactly(1, 2);
        assertThat(solved.warnings()).anyMatch(warning -> warning.contains("1 row of the survey has no `pdr`"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,G,11,0.9 b,G,15,0.8 b,G,15,0.6                | 0.9   | 0.7 | `channel` is ignored
            a,G,,0.9 a,G,,0.7 b,G,,0.5                      | 0.8   | 0.5 |
            a,G,,0.9 b,G,11,0.8 b,G,12,0.6                  | 0.9   | 0.7 |
            a,G,NaN,0.9 b,G,11.0,0.8 b,G,11,0.4 b,G,12,1    | 0.9   | 0.8 |
            a,G,11-12,0.9 a,G,12,0.5 b,G,11,0.8             | 0.8   | 0.4 |
            a,G,11–14,0.9 b,G,[11;14],0.8                   | 0.9   | 0.4 |
            a,G,"11,12",0.9 b,G,12..11,0.8                  | 0.9   | 0.8 |
            a,G,all,0.9 b,G,11-26,0.8                       | 0.9   | 0.8 |
            a,G,,0.9 a,G,11,0.5 b,G,11-12,0.8               | 0.8   | 0.8 | counts as a row for every channel
            a,G,11-12,0.9 b,G,13,0.5 c,G,14,1 d,G,15,1      | 0.36  | 0.1 | 15 of the survey's 20 pairs
            a,G,11-12,0.9 b,G,11-12,0.6 b,G,12-Nov,0.6      | 0.6   | 0.6 | `12-Nov` is neither a number nor a range
            a,G,11-12,0.9 b,G,11,0.8 ,G,13,0.1 ,,14,0.2     | 0.9   | 0.4 | 2 rows of the survey have no `src`
            """)
    void channelsAreCountedAsTheSurveyWasMade(String rows, double a, double b, String warning) {
        Solved solved = solve("gateway: G", "src,dst,channel,pdr\n" + rows.replace(' ', '\n'));

        assertThat(solved.numbers("r.paths", "reachability")).startsWith(new double[] {a, b}, within(1e-15));
        assertThat(solved.warnings()).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Source,Destination,Delivery ratio,x          | 0.9 |
            Sender ID,Receiver ID,PRR (%),x              | 90  |
            tx_node,rx_node,success_rate_pct,x           | 90  |
            From node,To node,Packet delivery ratio,Tx   | 90% |
            src,dst,pdr,Source                           | 0.9 |
            Von,Nach,Güte,x                              | 0.9 | columns: {src: Von, dst: nach, pdr: Güte}
            dst,src,pdr,x                                | 0.9 | columns: {src: dst, dst: src}
            """)
    void headingsAreRecognisedOrNamed(String header, String ratio, String columns) {
        Solved solved = solve("gateway: G\n" + (columns == null ? "" : columns), header + "\na,G," + ratio + ",100");

        assertThat(solved.column("r.paths", "path")).containsExactly("a");
        assertThat(solved.number("r.paths", "reachability")).isCloseTo(0.9, within(1e-15));
    }

    @Test
    void twoScenariosCanReadOneSurveyInDifferentWays() {
        Solved solved = Solved.of(Solved.cell("csv data survey", "src,dst,Ch,pdr\na,G,11-12,0.9\nb,G,11,0.8")
                + Solved.cell(
                        "yaml scenario s", "{kind: wirelesshart, measured: survey, reporting_interval: 1, gateway: G}")
                + Solved.cell("yaml solve r", "scenario: s\ncases: {hopping: {}, plain: {columns: {channel: none}}}"));

        assertThat(solved.numbers("r.paths", "reachability"))
                .containsExactly(new double[] {0.9, 0.4, 0.9, 0.8}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gateway: G                 | 2.0,G 3.0,2.0           | 2.0 3.0
            gateway: G                 | 1e3,G 1000,1e3          | 1e3 1000
            gateway: 1.0               | 2.0,1.0 3.0,2.0         | 2.0 3.0
            gateway: 1                 | 2.0,1 2.1,2.0 2.10,2.1  | 2.0 2.1 2.10
            gateway: 0                 | 7.0,0 8.0,7 nan,8       | 7 8
            gateway: 0                 | 7.0,0.0 8.0,7.0         | 7 8
            gateway: G                 | 7.0,G 8.0,7             | 7 8
            paths: [{route: [7, G]}]   | 7.0,G                   | 7
            """)
    void nodesKeepTheirNamesUnlessAProgramWroteSevenWithAFraction(String fields, String links, String paths) {
        Solved solved = solve(fields, "src,dst,pdr\n" + links.replace(" ", ",1\n") + ",1");

        assertThat(solved.column("r.paths", "path")).containsExactly((Object[]) paths.split(" "));
    }

    @Test
    void aNeighbourWrittenWithAFractionCanBeJoinedWithoutIt() {
        Solved solved = Solved.of(Solved.cell("csv data survey", "src,dst,pdr\n7.0,G,0.5")
                + Solved.cell(
                        "yaml scenario s", "{kind: wirelesshart, measured: survey, reporting_interval: 1, gateway: G}")
                + Solved.cell(
                        "yaml solve r", "{scenario: s, analysis: join, candidates: [{via: 7, availability: 0.5}]}"));

        assertThat(solved.number("r.candidates", "reachability")).isCloseTo(0.25, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slot_ms: 10                                    | 0.52
            link: {recover: independent}                   | 0.52
            link: {recover: 0.1}                           | 0.9
            link: {ber: 1e-4, recover: 0.1}                | 0.9
            links: [{between: [G, a], recover: 0.2}]       | 0.8
            """)
    void aSurveyedLinkHasBurstsOnlyIfRecoverIsGiven(String fields, double secondFailure) {
        Solved solved = solve(
                "link_memory: true\npaths: [{route: [a, G], slots: [[1, 2]]}]\n" + fields, "src,dst,pdr\na,G,0.48");

        assertThat(solved.number("r.paths", "loss")).isCloseTo(0.52 * secondFailure, within(1e-15));
    }

    @Test
    void namesThatLookAlikeStayApartWithAWarning() {
        for (String typo : List.of("KÜHLER 1", "kühler1", "kühler 1.", "ku\u0308hler 1", "ｋühler 1")) {
            Solved solved = solve("gateway: G", "src,dst,pdr\nkühler 1,G,0.5\n" + typo + ",G,0.25");
            assertThat(solved.numbers("r.paths", "reachability")).containsExactlyInAnyOrder(0.5, 0.25);
            assertThat(solved.warnings())
                    .anyMatch(warning -> warning.contains("`" + typo + "`") && warning.contains("count separately"));
        }
        assertThat(solve("gateway: G", "src,dst,channel,pdr\na,G,ch11,1\na,G,CH11,1")
                        .warnings())
                .anyMatch(warning -> warning.contains("`CH11` and `ch11`"));
        assertThat(solve("gateway: G", "src,dst,pdr\nn1.11,G,1\nn11.1,G,1").warnings())
                .noneMatch(warning -> warning.contains("count separately"));
    }

    @Test
    void aTieGoesToFewerHopsAndThoseWithoutARouteAreNamedAndDrawn() {
        Solved solved = solve(
                "gateway: 00\nmax_hops: 2",
                "src,dst,pdr\n01,00,0.9\n1,01,0.9\n1,00,0.81\n2,01,0.995\n3,2,1\n00,4,1\n5,00,0\n6,00,0.995");
        assertThat(solved.column("r.paths", "path")).containsExactly("01", "1", "2", "6");
        assertThat(solved.numbers("r.paths", "hops")).containsExactly(1, 1, 2, 1);
        assertThat(solved.warnings()).anyMatch(warning -> warning.contains("from `3`, `4` and `5`"));
        Diagram.Graph picture = (Diagram.Graph)
                ((Output.Pictures) solved.cell("s").output()).diagrams(Set.of()).get(0);
        assertThat(picture.nodes().stream().map(node -> node.id() + " " + node.grade() + " " + node.note()))
                .containsExactlyInAnyOrder(
                        "00 SOUND ",
                        "01 WEAK 90.0%",
                        "1 BAD 81.0%",
                        "2 BAD 89.6%",
                        "6 SOUND ",
                        "3 BAD no route",
                        "4 BAD no route",
                        "5 BAD no route");
    }

    @Test
    void listedPathsTakeTheirLinksFromTheListThenTheSurveyThenTheDefault() {
        Solved solved = solve(
                "link: {availability: 0.5}\nlinks: [{between: [G, a], availability: 0.75}]\npaths: [{route: [c, b, a, G], slots: [2, 3, 9]}]",
                "src,dst,pdr\na,G,0.1\nb,a,0.6\na,b,0.2");
        assertThat(solved.number("r.paths", "reachability")).isCloseTo(0.5 * 0.6 * 0.75, within(1e-15));
        assertThat(solved.number("r.paths", "utilization")).isCloseTo((1 + 0.5 + 0.3) / 9, within(1e-15));
    }

    private static double best(double[][] links, int from, int hops) {
        return from == 0
                ? 1
                : hops == 0
                        ? 0
                        : IntStream.range(0, links.length)
                                .mapToDouble(to -> links[from][to] * best(links, to, hops - 1))
                                .max()
                                .orElseThrow();
    }

    @Property(seed = "91", tries = 60)
    void noRouteBeatsTheChosenOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int hops) {
        Random random = new Random(seed);
        double[][] links = new double[7][7];
        List<String> rows = new ArrayList<>();
        for (int from = 1; from < 7; from++) {
            for (int to = 0; to < 7; to++) {
                if (from != to && (random.nextInt(3) == 0 || from + to == 1)) {
                    links[from][to] = (1 + random.nextInt(10)) / 10.0;
                    rows.add(from + "," + to + "," + links[from][to]);
                }
            }
        }
        Collections.shuffle(rows, random);
        Solved solved = solve("gateway: 0\nmax_hops: " + hops, "src,dst,pdr\n" + String.join("\n", rows));
        // In one superframe a message gets one attempt a hop, so its reachability is the product.
        assertThat(solved.numbers("r.paths", "reachability"))
                .containsExactly(
                        IntStream.range(1, 7)
                                .mapToDouble(node -> best(links, node, hops))
                                .filter(product -> product > 0)
                                .toArray(),
                        within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gateway: G | src,dst,pdr\\na,G,0.5\\nb,G,95   | 4:1: `pdr` is `95` in this row
            gateway: G | src,dst,pdr\\na,G,0.5\\nb,G,good | 4:1: `pdr` is `good` in this row
            gateway: G | src,dst,pdr\\na,,0.5\\n,G,1      | 3:1: `dst` is empty in this row
            gateway: G | src,dst,snr\\na,G,0.5            | 8:11: the survey needs a column `pdr`
            gateway: g | src,dst,pdr\\na,G,0.5            | 10:10: the survey has no node `g`
            gateway: a | src,dst,pdr\\na,G,0.5            | 10:10: the survey has no link into `a`
            gateway: G | Source,Sender,dst,pdr\\na,b,G,1  | 8:11: in the survey, `Source` or `Sender` could hold the sender
            columns: {pdr: god} | src,dst,good\\na,G,1    | 10:16: the survey has no column `god`; did you mean `good`?
            columns: {src: a, dst: a} | a,b,pdr\\na,G,1   | 10:24: `columns` names `a` twice
            gateway: G | src,dst,pdr\\na,G,                | 8:11: no row of the survey has a delivery ratio
            slot_ms: 5 | src,dst,pdr\\na,G,0.5            | 8:11: routes need an end
            """)
    void aMistakeIsShownWhereItIs(String fields, String survey, String problem) {
        assertThat(solve(fields, survey.replace("\\n", "\n")).problems()).anyMatch(found -> found.startsWith(problem));
    }

    @Test
    void theSurveyIsFollowedThroughARename() {
        Solved solved = solve("gateway: G", "src,dst,pdr\na,G,0.5");
        Notebook notebook = solved.state().notebook();
        Cell survey = notebook.named("survey").orElseThrow();
        assertThat(solved.state().definitions().upstream(notebook.named("r").orElseThrow()))
                .contains(survey.id());
        assertThat(new Edit.Rename(survey.id(), "hall")
                        .apply(notebook)
                        .named("s")
                        .orElseThrow()
                        .source())
                .contains("measured: hall");
    }
}

package org.relibook.workspace.start;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

/** Each sort of file becomes the notebook that suits it, or is refused with the reason. */
class FileImportTest {
    private static final String NOTEBOOK = "# Größe\n\n" + Solved.cell("yaml params", "a: 1");
    private static final String CHAIN = "ctmc\nmodule m\n x : [0..1];\n [] x=0 -> 2 : (x'=1);\nendmodule";

    private static FileImport.Imported read(String... namesAndTexts) {
        return new FileImport(Models.installed())
                .read(IntStream.range(0, namesAndTexts.length / 2)
                        .mapToObj(file -> new TextFiles.File(namesAndTexts[2 * file], namesAndTexts[2 * file + 1]))
                        .toList());
    }

    private static String text(String... namesAndTexts) {
        return new NotebookFile(read(namesAndTexts).notebook()).text();
    }

    private static Solved solved(String... namesAndTexts) {
        Solved solved = Solved.of(text(namesAndTexts));
        assertThat(solved.problems()).isEmpty();
        return solved;
    }

    private static List<Role> roles(String name, String text) {
        return read(name, text).notebook().body().stream().map(Cell::role).toList();
    }

    /** Forty packets are sent, and every tenth, from the fifth, has no row. */
    private static String packets(String header, String row) {
        return IntStream.rangeClosed(1, 40)
                .filter(packet -> packet % 10 != 5)
                .mapToObj(packet -> String.format(Locale.ROOT, row, packet, 20 + packet * 7 % 11))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src,dst,pdr\nb,a,0.9\nc,a,0.9\na,GW-1,0.8",
                "\uFEFFSite survey\r\n\r\nSender;Receiver;PDR %\r\nb;a;90,0\r\nc;a;90,0\r\na;GW-1;80,0\r\n"
            })
    void aSurveyIsRoutedToTheNodeThatIsNamedLikeAGateway(String survey) {
        assertThat(text("site.csv", survey)).contains("gateway: GW-1");
        assertThat(solved("site.txt.gz", survey).column("result.paths", "path"))
                .containsExactlyInAnyOrder("a", "b", "c");
    }

    @Test
    void withoutSuchANameTheGatewayIsWhoHearsMostAndAWrongValueIsShownInItsRow() {
        assertThat(solved("site.csv", "from,to,pdr\n1,007,0.9\n2,007,0.9\n3,2,0.8")
                        .column("result.paths", "path"))
                .containsExactlyInAnyOrder("1", "2", "3");
        assertThat(Solved.of(text("site.csv", "src,dst,pdr\na,G,0.9\nb,G,90")).problems())
                .anyMatch(problem -> problem.contains("`pdr` is `90` in this row"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "device,parent,pdr\nPT-101,G,0.5\n007,PT-101,0.5",
                "\uFEFFHall 2\r\n\r\nTag;Service;Next hop;PDR %\r\nG;Gateway;;\r\nPT-101;Steam;G;50,0\r\n007;Oil;PT-101;50,0\r\n"
            })
    void aDeviceListIsRoutedAlongItsParents(String devices) {
        Solved solved = solved("devices.csv", devices);

        assertThat(solved.column("result.paths", "path")).containsExactly("PT-101", "007");
        // In four superframes, one hop needs 1 success in 4 tries, and two hops need 2 in 5.
        assertThat(solved.numbers("result.paths", "loss"))
                .containsExactly(new double[] {1.0 / 16, 3.0 / 16}, within(1e-12));
        assertThat(text("devices.csv", devices)).doesNotContain("bit error rate");
    }

    @Test
    void aDeviceListSaysWhichQualitiesAreExamplesAndWhereARouteBreaks() {
        String rates = "node,via,BER\n\"a, [1]\",G,2e-4\nb,\"a, [1]\",";
        assertThat(text("d.csv", rates))
                .contains("  - {between: [\"a, [1]\", G], ber: 2e-4}\npaths:", "bit error rate");
        assertThat(solved("d.csv", rates).numbers("result.paths", "hops")).containsExactly(1, 2);
        assertThat(solved("d.csv", "sensor,parent\n$a,G\nb,H").column("result.paths", "path"))
                .containsExactly("$a", "b");
        assertThatThrownBy(() -> read("d.csv", "device,parent\nc,G\na,b\nb,a"))
                .hasMessageContainingAll("at line 4, `parent` is `a`", "circle");
        assertThatThrownBy(() -> read("d.csv", "device,parent\na,G\na,H"))
                .hasMessageContainingAll("at line 3", "only one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tag,Parent,RSSI,Link quality\na,GW,-60,0.95\nb,a,-80,0.4",
                "Tag No.,Parent device,RSSI,Signal quality\na,GW,-60,95%\nb,a,-80,40%",
                "Tag;Parent;RSSI;Path stability (%)\na;GW;-60;95,0\nb;a;-80;40,0\nTotal;;-140;135,0",
                "Device No.,Tag,Parent,RSSI,Channel,pdr\n1,a,GW,-60,11,95\n2,b,a,-80,12,40"
            })
    void aColumnThatPlainlyHoldsDeliveryRatiosIsUsedAndTheOthersAreNamed(String devices) {
        // The first hop succeeds at try k, which leaves the second 5 - k tries.
        double reached = IntStream.rangeClosed(1, 4)
                .mapToDouble(k -> Math.pow(0.6, k - 1) * 0.4 * (1 - Math.pow(0.05, 5 - k)))
                .sum();

        assertThat(solved("d.csv", devices).numbers("result.paths", "reachability")[1])
                .isCloseTo(reached, within(1e-12));
        assertThat(text("d.csv", devices))
                .containsPattern("Columns not used:.*`RSSI`")
                .doesNotContain("bit error rate");
    }

    @Test
    void aQualityOnAnotherScaleIsNotUsedAndAWrongRatioIsRefusedAtItsLine() {
        assertThat(text("d.csv", "Tag,Parent,Link quality\na,GW,95\nb,a,40"))
                .contains("Columns not used:** `Link quality`", "Every link has an example bit error rate");
        assertThatThrownBy(() -> read("d.csv", "Tag,Parent,PDR\na,GW,0.95\nb,a,40"))
                .hasMessageContainingAll("at line 3", "`PDR` is `40`");
        assertThatThrownBy(() -> read("d.csv", "Tag,Parent,Quality\na,GW,0.95\nb,a,0.4\nc,a,#REF!"))
                .hasMessageContaining("at line 4");
        assertThat(text("d.csv", "src,dst,pdr,rssi\na,G,0.9,-60")).contains("Columns not used:** `rssi`");
    }

    @Test
    void theNoteNamesTheGatewaysAndWhatWasLeftOutOrAssumed() {
        String devices = """
                Tag;Description;Parent;PDR (%)
                PT-101;Tank 1;GW;95
                TT-102;Tank 1 temp;PT-101;80,5
                LT-103;lvl; PT-101 ;
                LT-104;lvl;pt-101;90
                FT-105;flow;;88
                `<b>{{ x }};odd;;
                PT-106;p;LT-130;92""";

        assertThat(text("d.csv", devices))
                .contains(
                        "gateways:** `GW`, `pt-101`, `LT-130`",
                        "For `pt-101`, did you mean `PT-101`? For `LT-130`, did you mean `LT-103`?",
                        "Left out:** `FT-105`, `` `<b>{{ x }} ``, with nothing under `Parent`",
                        "the link from `LT-103`, with nothing under `PDR (%)`",
                        "availability: 0.805,");
        assertThat(solved("d.csv", devices).warnings())
                .anyMatch(said -> said.contains("`PT-101` and `pt-101`"))
                .anyMatch(said -> said.contains("did you mean `LT-103`"))
                .noneMatch(said -> said.contains("survey"));
    }

    @Test
    void aPacketLogAndPingAreFitted() {
        String ping = packets(
                "PING gw (10.0.0.1) 56(84) bytes of data.", "64 bytes from 10.0.0.1: icmp_seq=%d ttl=64 time=%d.0 ms");

        assertThat(solved("log.csv", packets("Seq;RTT (ms)", "%d;%d")).number("result.log", "loss"))
                .isEqualTo(0.1);
        assertThat(solved("ping", ping).number("result.log", "loss")).isEqualTo(0.1);
    }

    @Test
    void anyOtherTableGetsAChartIfItHasSomethingToChart() {
        for (String table :
                List.of(packets("load,latency", "%d,%d"), "seq,delay_ms\n1,20\n2,22", "cost,part\n3,pump\n4,fan")) {
            assertThat(roles("t.csv", table)).containsExactly(Role.CHART, Role.DATA);
            assertThat(solved("t.txt", table).state().notebook().body())
                    .extracting(Cell::role)
                    .containsExactly(Role.CHART, Role.DATA);
        }
        assertThat(roles("t.csv", "life\n3\n4")).containsExactly(Role.DATA);
        assertThat(Solved.of(text("t.csv", "a,b\n1,2\n3,4\n5,6,7\n8,9")).problems())
                .hasSize(1);
    }

    @Test
    void notebooksAndModelsAreToldFromTables() {
        assertThat(text("n.txt", NOTEBOOK)).isEqualTo(NOTEBOOK);
        assertThat(roles("n.md", "x,y\n1,2")).containsExactly(Role.TEXT);
        assertThat(roles("n.txt", "Some notes.\n\nThey go on for a while.")).containsExactly(Role.TEXT);
        assertThat(roles("m.sm", CHAIN)).containsExactly(Role.SCENARIO, Role.SOLVE);
        assertThat(read("q.csl", "S=? [ x=1 ]", "m.sm", CHAIN).title()).isEqualTo("m");
        assertThat(solved("q.csl", "S=? [ x=1 ]", "m.sm", CHAIN).number("result.results", "value"))
                .isEqualTo(1);
        assertThatThrownBy(() -> read("m.sm", CHAIN, "t.csv", "x\n1")).hasMessageContaining("choose one");
        assertThatThrownBy(() -> read("a.json", "{\"a\": [\"b\"]}")).hasMessageContaining("`a.json` is no notebook");
    }

    @Test
    void anExportGivesBackItsNotebookAndAnyOtherPageIsRefused() {
        String start = "<!DOCTYPE html>\r\n<html><body><p>A report</p>";
        String open = start + "<script type=\"text/markdown\" id=\"relibook-source\">";
        String source = Base64.getMimeEncoder(16, "\r\n".getBytes(UTF_8)).encodeToString(NOTEBOOK.getBytes(UTF_8));

        assertThat(text("r.html", open + source + "</script></body></html>")).isEqualTo(NOTEBOOK);
        assertThat(text("r.md", "\uFEFF<!-- saved from a browser -->\n" + open + source + "</script>"))
                .isEqualTo(NOTEBOOK);
        assertThatThrownBy(() -> read("r.html", open + source.substring(0, 16))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("r.html", open + "not base 64!</script>")).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read("r.md", start)).hasMessageContaining("holds no notebook");
        assertThatThrownBy(() -> read("R.HTM", "<p>A page</p>")).hasMessageContaining("holds no notebook");
    }
}

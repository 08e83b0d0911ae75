package org.relibook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Jar;

/** Past each limit, the packaged jar in a 512 MB heap gives a located problem that names it. */
class LimitsIT {
    @TempDir
    Path folder;

    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: 4\nlink: {ber: 1e-4}\npaths: [{route: [a, G]}]\n";

    private static String solved(String fence, String scenario, String name, String fields) {
        return Solved.cell(fence + " scenario " + name, scenario)
                + Solved.cell("yaml solve " + name + "_r", "scenario: " + name + "\n" + fields);
    }

    private static String doubling(int times, String first, String next) {
        return first
                + IntStream.range(1, times)
                        .mapToObj(index -> next.replace("#", "" + index).replace("@", "" + (index - 1)))
                        .collect(Collectors.joining());
    }

    private void assertRefused(byte[] notebook, String... limits) throws IOException, InterruptedException {
        Files.write(folder.resolve("n.md"), notebook);
        Process run = Jar.command(folder, "-Xmx512m", "run", "n.md")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> said = run.errorReader()
                .lines()
                .filter(line -> !line.contains("there is no solve cell"))
                .toList();
        assertThat(run.waitFor()).isEqualTo(1);
        assertThat(said).allMatch(line -> line.matches("n\\.md:\\d+:\\d+: .*-Drelibook\\.limit\\..*"));
        assertThat(said.stream().map(line -> line.replaceFirst(".*-Drelibook\\.limit\\.([a-z-]+).*", "$1")))
                .containsExactly(limits);
    }

    @Test
    void cellsThatAskTooMuchFailOneByOne() throws IOException, InterruptedException {
        String thousand = "{from: 1, to: 1000, step: 1}";
        String counter = "module m x : [0..2000000000]; [] x<2000000000 -> (x'=x+1); endmodule";
        assertRefused(
                (solved(
                                        "yaml",
                                        HOP,
                                        "a",
                                        "sweep: {slot_ms: %1$s, downlink_slots: %1$s, message_bits: %1$s, reporting_interval: %1$s}"
                                                .formatted(thousand))
                                + solved("yaml", HOP.replace("interval: 4", "interval: 2000000000"), "b", "")
                                + Solved.cell("yaml params", "c: " + "[".repeat(50_000) + "]".repeat(50_000))
                                + Solved.cell(
                                        "prism scenario d",
                                        "dtmc const int n = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ";")
                                + solved("prism", "dtmc " + counter, "e", "properties: P=? [ F x=7 ]")
                                + solved("prism", "ctmc " + counter, "f", "properties: S=? [ x=7 ]")
                                + Solved.cell(
                                        "prism scenario g",
                                        "dtmc module m x : [0..1]; [] f59>0 -> true; endmodule "
                                                + doubling(60, "formula f0 = x;", "formula f# = f@ + f@;"))
                                + Solved.cell("yaml params", doubling(40, "h0: &h0 [1]", "\nh#: &h# [*h@, *h@]"))
                                + Solved.cell("csv data j", "x\n" + "1\n".repeat(2_000_001))
                                + Solved.cell("csv data k", "x,".repeat(3000))
                                + Solved.cell("yaml params", "l: [" + "1,".repeat(1_100_000) + "]"))
                        .getBytes(UTF_8),
                "sweep-points",
                "table-rows",
                "yaml-depth",
                "bracket-depth",
                "memory-bytes",
                "memory-bytes",
                "expanded-parts",
                "alias-values",
                "table-rows",
                "data-columns",
                "code-characters");
    }

    @Test
    void soDoCellsThatWouldSwellWhenRead() throws IOException, InterruptedException {
        assertRefused(
                ("# a\n".repeat(3_000_000)
                                + Solved.cell(
                                        "prism scenario a",
                                        "dtmc module m x : [0..1]; " + "[] x=0 -> true;".repeat(100_000) + " endmodule")
                                + Solved.cell("csv data b", ",".repeat(15_000_000) + "x")
                                + Solved.cell("yaml params", doubling(20_000, "p0: 1", "\np#: $p@"))
                                + solved("yaml", HOP, "c", "sweep: {slot_ms: {from: 1, to: 2, count: 1e12}}"))
                        .getBytes(UTF_8),
                "text-marks",
                "prism-tokens",
                "row-characters",
                "parameters",
                "sweep-points");
    }

    @Test
    void soDoWholeFiles() throws IOException, InterruptedException {
        byte[] large = "\n".repeat(32_000_001).getBytes(UTF_8);
        assertRefused(large, "file-bytes");
        assertRefused(Packed.gzip(large), "file-bytes");
        assertRefused("```yaml params\n```\n".repeat(1_500_000).getBytes(UTF_8), "cells");
        assertRefused(
                Solved.cell(
                                "csv data d",
                                "a,b,c,d\n"
                                        + IntStream.range(0, 1_050_000)
                                                .mapToObj(row -> "%1$d,-%1$d,.%1$d,%1$d.".formatted(row % 99_999))
                                                .collect(Collectors.joining("\n")))
                        .getBytes(UTF_8),
                "data-values");
    }
}

package org.relibook.notebook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.NotebookReader;
import org.relibook.solver.Limit;
import org.relibook.solver.Table;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Packed;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** Files as people save and paste them. */
class SavedFormsTest {
    private static final String MODEL =
            "ctmc\nconst double r = 2e-1;\nmodule m\n x : [0..2] init 2;\n [] x>=1 -> r*x : (x'=x-1); // café\nendmodule\nlabel \"finished\" = x<=0;";

    private static Solved data(String text) {
        return Solved.of(Solved.cell("csv data d", text));
    }

    private static String read(byte[] bytes) throws IOException {
        return TextFiles.asSource(TextFiles.read(new ByteArrayInputStream(bytes)));
    }

    private static void assertClean(String text) {
        Solved solved = data(text);
        Table table = solved.table("d.d");
        assertThat(solved.warnings()).isEmpty();
        assertThat(table.columns()).hasSize(2);
        assertThat(solved.column(
                        "d.d",
                        table.columns().get(table.shape().match("node_id")).name()))
                .containsExactly("a", "b", "c");
        assertThat(solved.column(
                        "d.d", table.columns().get(table.shape().match("pdr")).name()))
                .containsExactly(0.999, null, -0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node_id,pdr\na,0.999\nb,\nc,-0.5",
                "node_id;pdr\na;0,999\nb;\nc;-0,5",
                "node_id\tpdr\na\t0,999\nb\tn/a\nc\t−0,5",
                "node_id|pdr\na|.999\nb|NaN\nc|-5e-1",
                "node_id,pdr\na,\"0,999\"\nb,-\nc,\"-0,5\"",
                " Node ID\u00A0, PDR \na , 99.9%\nb,#N/A\nc,-50 %",
                "node_id;pdr;;\na;99,9\u00A0%;;\nb;;;\nc;-50%;;\n;;;",
                "sep=;\nnode_id;pdr\na;0,999\nb;\nc;-0,5",
                "\n\nSurvey of the north hall\n\nnode_id,pdr\na,0.999\nb,\n\nc,-0.5",
                "Survey,\n,\nnode_id,pdr\na,0.999\nb,\nc,-0.5",
                "Hall 3, March\n\nnode_id,pdr\na,0.999\nb,\nc,-0.5",
                "Made on;2030-01-01;by logger 7\nnode_id,pdr\na,0.999\nb,\nc,-0.5",
                "{\"channels\": [11, 12], \"site\": \"hall\"}\nnode_id,pdr\na,0.999\nb,\nc,-0.5",
                "# exported, by hand\nnode_id,pdr\na,0.999\nb,\nc,-0.5",
                ",,\n,node_id,pdr\n,a,0.999\n,b,\n,c,-0.5"
            })
    void aTableIsTheSameHoweverItIsWritten(String text) {
        assertClean(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            delay\\n12,5\\n7                   @ 12.5 7
            Packet log\\ndelay\\n12,5\\n7,25   @ 12.5 7.25
            Packet log\\ndelay\\n12\\n\\n7     @ 12 NaN 7
            x;delay\\n0,5;1,250\\n1;2          @ 1.25 2
            x;delay\\n0.5;1,250\\n1;2          @ 1250 2
            x;delay\\n1;1.250,5\\n2;1 000      @ 1250.5 1000
            x,delay\\n1,"1,250.5"\\n2,1.250    @ 1250.5 1.25
            """)
    void theDecimalMarkComesFromTheColumnOrElseTheTable(String text, String expected) {
        assertThat(data(text.replace("\\n", "\n")).numbers("d.d", "delay"))
                .isEqualTo(Arrays.stream(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Test
    void whatIsTrulyAmbiguousIsSaid() {
        Solved commas = data("x;y\n1;7\n2;1,234");
        assertThat(commas.column("d.d", "y")).containsExactly("7", "1,234");
        assertThat(commas.warnings())
                .singleElement()
                .asString()
                .startsWith("4:1:")
                .contains("decimals or thousands");
        assertThat(data("x;y\n0,5;1.234").warnings())
                .singleElement()
                .asString()
                .contains("`1.234` in `y` is read as 1234");
        assertThat(data("a,b\nx,y,z\np,q,r").problems())
                .singleElement()
                .asString()
                .contains("has 3 values and the header has 2");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void anyEncodingAndLineEndGivesTheSameText(String encoding, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((mark ? "\uFEFF" : "") + MODEL.replace("\n", end) + end).getBytes(encoding);
            assertThat(read(bytes)).isEqualTo(MODEL);
            assertThat(read(Packed.gzip(bytes))).isEqualTo(MODEL);
        }
    }

    @Test
    void aWorkbookGivesItsSheetOfNumbers() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Read me").value(0, 0, "Measured in March");
            Worksheet sheet = workbook.newWorksheet("Hall, north");
            sheet.value(0, 1, "Survey of the hall");
            sheet.value(2, 1, "Node ID");
            sheet.value(2, 2, "PDR");
            IntStream.range(0, 3).forEach(row -> sheet.value(3 + row, 1, "" + "abc".charAt(row)));
            sheet.value(3, 2, new BigDecimal("0.99899999999999999"));
            sheet.style(3, 2).format("0.0%").set();
            sheet.value(5, 2, -0.5);
        }
        assertClean(read(bytes.toByteArray()));

        LimitOverrides.with(
                Limit.DECOMPRESSED_BYTES,
                1000,
                () -> assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("decompressed-bytes"));
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), 300)))
                .hasMessageContaining("no .xlsx workbook");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"<v>0</v>|<v>2147483647</v>", "r=\"A1\"|r=\"ZZZZZZ1\""})
    void aWorkbookThatClaimsTooMuchIsRefused(String sound, String spoiled) throws IOException {
        assertThat(read(Packed.workbook("x\n1", sheet -> sheet))).isEqualTo("x\n1");
        assertThatThrownBy(() -> read(Packed.workbook("x\n1", sheet -> sheet.replace(sound, spoiled))))
                .hasMessageContaining("no .xlsx workbook");
    }

    @Test
    void aChoiceAmongSheetsIsSaid() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (String name : List.of("March", "April")) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "x");
                sheet.value(1, 0, (int) name.charAt(0));
            }
        }
        Solved solved = data(read(bytes.toByteArray()));
        assertThat(solved.numbers("d.d", "x")).containsExactly('M');
        assertThat(solved.warnings()).singleElement().asString().contains("`March` was read");
    }

    @Test
    void aModelPastedFromAPdfIsTheSameModel() {
        String pasted = MODEL.replace("'", "’")
                .replace("->", "→")
                .replace("-1", "−1")
                .replace(">=", "≥")
                .replace("<=", "≤")
                .replace(" ", "\u00A0")
                .replace("\"finished\"", "“ﬁnished”")
                .replace("café\n", "café\u2028")
                .replace("module", "mod\u00ADule");
        Prism.assertBounds(Prism.check(pasted, "P=?\u202F[ F≤5 “finished” ]"), Math.pow(-Math.expm1(-1), 2));
    }

    @Test
    void soIsYaml() {
        Solved solved = Solved.of(
                "~~~yaml scenario s\nkind:\u00A0wirelesshart\nuplink_slots: 1\nreporting_interval: 1\nlink: {availability: 75e−2}\npaths:\n\u00A0\u00A0– route: [“n 1”, ‘G’]\n~~~\n"
                        + Solved.cell("yaml solve r", "scenario: s"));
        assertThat(solved.column("r.paths", "path")).containsExactly("n 1");
        assertThat(solved.number("r.paths", "loss")).isCloseTo(0.25, within(1e-15));
    }

    @Test
    void typographyThatIsMeantStays() {
        for (String title : List.of("\"a, “b”, c\u00A0d\"", "'a, ‘b’, c'", "The “slow” link – again")) {
            assertThat(NotebookReader.read("---\ntitle: " + title + "\n---\n").title())
                    .contains(title.replaceAll("^[\"']|[\"']$", ""));
        }
    }
}

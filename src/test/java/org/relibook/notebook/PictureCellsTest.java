package org.relibook.notebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.notebook.edit.Edit;
import org.relibook.solver.Limit;
import org.relibook.solver.Span;
import org.relibook.testing.Drawings;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Solved;

class PictureCellsTest {
    private static final byte[] PNG = Drawings.png(300, 200);

    private static Picture read(byte[] file) {
        return Picture.read(file, Span.at("", 0, 1));
    }

    private static Cell only(String text) {
        return NotebookReader.read(text).body().get(0);
    }

    @ParameterizedTest
    @CsvSource({"1,300,200", "3,300,200", "4,300,200", "5,200,300", "6,200,300", "8,200,300", "9,300,200"})
    void aPhotoHasTheSizeInWhichABrowserShowsIt(int orientation, int width, int height) {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] photo = Drawings.photo(300, 200, orientation, order);
            assertThat(read(photo)).isEqualTo(new Picture(PictureFormat.JPEG, width, height, photo.length));
        }
    }

    @Test
    void aTurnInAPngIsKeptFromTheBrowser() {
        int afterHeader = 33;
        byte[] noted = ByteBuffer.allocate(PNG.length + 14)
                .put(PNG, 0, afterHeader)
                .put("\0\0\0\2eXIfMM\0\0\0\0".getBytes(ISO_8859_1))
                .put(PNG, afterHeader, PNG.length - afterHeader)
                .array();
        assertThat(PictureCells.shownFile(only(Drawings.cell("plan", noted)))).isEqualTo(PNG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg"})
    void aFileIsRefusedWhereverItIsCutOffButMayGoOnAfterItsEnd(String format) {
        byte[] whole = Drawings.file(format, 60, 40);
        for (int length = 4; length < whole.length; length++) {
            byte[] start = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(start)).hasMessageContaining("cut off before its end; save or copy it");
        }
        assertThat(read(Arrays.copyOf(whole, whole.length + 100)).pixels()).isEqualTo("60 × 40 pixels");
    }

    @Test
    void damageGivesAProblemAndNoOtherException() {
        Random random = new Random(1);
        byte[] photo = Drawings.photo(60, 40, 6, ByteOrder.BIG_ENDIAN);
        for (int trial = 0; trial < 3000; trial++) {
            byte[] png = PNG.clone();
            png[4 + random.nextInt(png.length - 4)] ^= (byte) (1 + random.nextInt(255));
            assertThat(Checked.of(() -> read(png)).problems()).hasSize(1);
            byte[] jpeg = photo.clone();
            jpeg[3 + random.nextInt(250)] = (byte) random.nextInt(256);
            Checked.of(() -> read(jpeg))
                    .optional()
                    .ifPresent(picture -> assertThat(picture.width()).isPositive());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "%PDF-1.7, a PDF; export its page as a PNG",
        "<?xml version='1.0'?><svg xmlns='x'/>, an SVG drawing; export it",
        "AC1032, a DWG drawing; plot it",
        "GIF89a, a GIF; open it",
        "Tag;X;Y, no picture; choose a PNG or a JPEG file",
        "'', the file is empty"
    })
    void anotherFormatIsNamedWithWhatToDo(String start, String advice) {
        assertThatThrownBy(() -> read(start.getBytes(ISO_8859_1))).hasMessageContaining(advice);
    }

    @Test
    void aTiffAndABitmapAreToldApartFromPicturesThatGoElsewhere() {
        assertThatThrownBy(() -> read(Drawings.file("tiff", 9, 9))).hasMessageStartingWith("this is a TIFF; open");
        assertThatThrownBy(() -> read(Drawings.file("bmp", 9, 9))).hasMessageStartingWith("this is a BMP; open");
        assertThatThrownBy(() -> TextFiles.read(new ByteArrayInputStream(PNG)))
                .hasMessageContaining("choose Upload a plot plan");
    }

    @Test
    void aPictureHasLimitsOfItsOwn() {
        LimitOverrides.with(
                Limit.PICTURE_PIXELS,
                15_000,
                () -> assertThatThrownBy(() -> read(PNG))
                        .hasMessage("the picture has 300 × 200 pixels, more than the limit of 15,000"
                                + " (`-Drelibook.limit.picture-pixels`); crop it, or save it at most 150 pixels wide"));
        LimitOverrides.with(
                Limit.PICTURE_BYTES,
                PNG.length - 1,
                () -> assertThatThrownBy(() -> read(PNG)).hasMessageContaining("picture-bytes`); crop it"));
        LimitOverrides.with(
                Limit.CODE_CHARACTERS,
                100,
                () -> assertThat(Solved.of(Drawings.cell("plan", PNG) + Solved.cell("yaml params", "a: 1"))
                                .problems())
                        .isEmpty());
    }

    @Test
    void aCellRoundTripsHoweverItsLinesAreBroken() {
        String usual = Drawings.cell("plan", PNG);
        String oneLine = Solved.cell("base64 picture plan", Base64.getEncoder().encodeToString(PNG));
        for (String text : List.of(usual, oneLine, usual.replace("\n", " \r\n"), usual.indent(2))) {
            Notebook notebook = NotebookReader.read(text);
            assertThat(new NotebookFile(notebook).text()).isEqualTo(text);
            Notebook renamed = new Edit.Rename("c1", "unit").apply(notebook);
            Cell again = only(new NotebookFile(renamed).text());
            assertThat(PictureCells.shownFile(again)).isEqualTo(PNG);
            assertThat(PictureCells.read(again)).isSameAs(PictureCells.read(again));
        }
    }

    @Test
    void aFenceThatHoldsNoNamedPictureStaysText() {
        String picture = PictureCells.source(PNG);
        for (String fence : List.of("picture", "text picture plan", "text pictures")) {
            assertThat(only(Solved.cell(fence, picture)).role()).isEqualTo(Role.TEXT);
            assertThat(Solved.of(Solved.cell(fence, picture)).warnings()).isEmpty();
        }
        Solved near = Solved.of(Drawings.cell("scan", "%PDF-1.7".getBytes(ISO_8859_1))
                + Solved.cell("base64 picture a", "Hello")
                + Solved.cell("base64 picture", picture));
        assertThat(near.problems()).isEmpty();
        assertThat(near.warnings())
                .satisfiesExactly(
                        pdf -> assertThat(pdf)
                                .startsWith("1:1: this fence is only text")
                                .contains("a PDF; export"),
                        words -> assertThat(words).startsWith("5:1: ").endsWith("and nothing else"),
                        unnamed -> assertThat(unnamed).endsWith("as in `base64 picture plan`"));
    }

    @Test
    void aDamagedCellHasALocatedProblem() {
        List<String> lines = PictureCells.source(PNG).lines().toList();
        assertThat(Solved.of(Solved.cell("base64 picture p", lines.get(0) + "\nAB…\n" + lines.get(1)))
                        .problems())
                .containsExactly("3:3: base 64 has no `…`, so this picture is damaged; replace it");
        assertThat(Solved.of(Solved.cell("base64 picture p", lines.get(0))).problems())
                .containsExactly("1:1: this PNG picture is cut off before its end; save or copy it again");
    }

    @Test
    void historyDescribesAPictureInOneLine() {
        Notebook before = NotebookReader.read(Drawings.cell("plan", PNG));
        Notebook after = NotebookReader.read(Drawings.cell("plan", Drawings.file("jpeg", 1200, 80)));
        assertThat(CellDiff.between(before, after).get(0).lines())
                .satisfiesExactly(
                        old -> assertThat(old).matches("-PNG, 300 × 200 pixels, \\d kB"),
                        now -> assertThat(now).startsWith("+JPEG, 1,200 × 80 pixels"));
    }
}

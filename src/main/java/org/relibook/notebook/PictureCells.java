package org.relibook.notebook;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.notebook.markdown.Fence;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class reads and writes the text of a picture cell, which is a PNG or a JPEG file in base 64. */
public final class PictureCells {
    private static final Base64.Encoder ENCODER = Base64.getMimeEncoder(76, "\n".getBytes(US_ASCII));
    private static final Pattern STRAY = Pattern.compile("[^A-Za-z0-9+/=\\s]");
    private static final Pattern START = Pattern.compile("([A-Za-z0-9+/]{4}){0,256}");

    /** Each edit of any cell asks for this again. */
    private static final CellCache<Checked<Picture>> PICTURES =
            new CellCache<>(cell -> Checked.of(() -> Picture.read(decode(cell), cell.fenceSpan())));

    private PictureCells() {}

    /** Returns the text of a cell that holds a file. */
    public static String source(byte[] file) {
        return ENCODER.encodeToString(file);
    }

    /** Returns what the cell holds, or why that is no picture that can be shown. */
    public static Checked<Picture> read(Cell cell) {
        return PICTURES.get(cell);
    }

    /** Returns the file for a browser to show, or throws a {@link ProblemException} if the cell has none. */
    public static byte[] shownFile(Cell cell) {
        return read(cell).get().format() == PictureFormat.PNG ? PngFile.withoutExif(decode(cell)) : decode(cell);
    }

    /** Earlier releases took such a fence for text, so it opens a cell only if it has a name and a picture follows. */
    static boolean opensCell(Fence fence, List<String> linesAfter) {
        return fence.words().size() == 3 && formatAtStart(linesAfter).isAccepted();
    }

    /** Says why a fence that starts with `base64 picture` is no cell. */
    static String whyText(Fence fence, List<String> linesAfter) {
        PictureFormat format = formatAtStart(linesAfter);
        if (format.isAccepted()) {
            return "for a cell, give it a name of one word, as in `" + fence.word(0) + " " + fence.word(1) + " plan`";
        }
        return "a picture cell holds a PNG or a JPEG file in base 64"
                + (format == PictureFormat.OTHER ? ", and nothing else" : ", and " + format.refusal());
    }

    private static PictureFormat formatAtStart(List<String> lines) {
        String first =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        Matcher start = START.matcher(first.strip());
        return PictureFormat.of(Base64.getDecoder().decode(start.lookingAt() ? start.group() : ""));
    }

    private static byte[] decode(Cell cell) {
        String text = cell.source();
        Matcher stray = STRAY.matcher(text);
        if (stray.find()) {
            int line = (int) text.substring(0, stray.end()).lines().count();
            throw new ProblemException(
                    Span.at(cell.id(), line, stray.start() - text.lastIndexOf('\n', stray.start())),
                    "base 64 has no `" + stray.group() + "`, so this picture is damaged; replace it");
        }
        try {
            return Base64.getMimeDecoder().decode(text);
        } catch (IllegalArgumentException incomplete) {
            throw new ProblemException(cell.fenceSpan(), "this picture's base 64 is cut off or damaged; replace it");
        }
    }
}

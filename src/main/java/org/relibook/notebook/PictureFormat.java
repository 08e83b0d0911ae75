package org.relibook.notebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Each constant is a format that a drawing may come in, which is told by the file's first bytes and not by its name. */
public enum PictureFormat {
    PNG("\\x89PNG", ""),
    JPEG("\\xFF\\xD8\\xFF", ""),
    PDF("%PDF-", "a PDF; export its page as a PNG at about 150 dpi, or take a screenshot of it"),
    SVG("(\\xEF\\xBB\\xBF)?\\s*+(<[?!].*)?<svg[\\s>]", "an SVG drawing; export it as a PNG from a drawing program"),
    DWG("AC10\\d\\d", "a DWG drawing; plot it to a PNG from the CAD program"),
    DXF(
            "AutoCAD Binary DXF|\\s*+(999\\R[^\\n]*+\\s++)?0\\s++SECTION\\s",
            "a DXF drawing; plot it to a PNG from the CAD program"),
    TIFF("II[*+]\\x00|MM\\x00[*+]", "a TIFF; open it in a picture viewer and save it as a PNG"),
    GIF("GIF8[79]a", "a GIF; open it in a picture viewer and save it as a PNG"),
    BMP("BM.{4}\\x00{4}", "a BMP; open it in a picture viewer and save it as a PNG"),
    WEBP("RIFF.{4}WEBP", "a WebP; open it in a picture viewer and save it as a PNG"),
    HEIF(".{4}ftyp(hei|mif1|avif)", "a HEIC or AVIF photo; open it in a picture viewer and save it as a JPEG"),
    OTHER("", "no picture; choose a PNG or a JPEG file");

    private static final int BYTES_LOOKED_AT = 1024;

    private final Pattern start;
    private final String advice;

    PictureFormat(String start, String advice) {
        this.start = Pattern.compile(start, Pattern.DOTALL);
        this.advice = advice;
    }

    public static PictureFormat of(byte[] file) {
        String head = new String(file, 0, Math.min(file.length, BYTES_LOOKED_AT), ISO_8859_1);
        return Stream.of(values())
                .filter(format -> format.start.matcher(head).lookingAt())
                .findFirst()
                .orElseThrow();
    }

    /** Tells whether a picture cell can hold a file of this format. */
    public boolean isAccepted() {
        return advice.isEmpty();
    }

    /** Says what a file of a format that is not accepted is, and how to get a picture from it. */
    String refusal() {
        return "this is " + advice;
    }
}

package org.relibook.notebook;

import java.util.Locale;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/**
 * This record describes a PNG or a JPEG file that has been checked, and holds none of its bytes.
 *
 * @param width in pixels, as a browser shows the picture: after the turn that a camera has noted in it
 */
public record Picture(PictureFormat format, int width, int height, int bytes) {
    /**
     * Checks a file without decoding its pixels.
     *
     * @throws ProblemException at {@code place}, if it is of another format, damaged or too large
     */
    public static Picture read(byte[] file, Span place) {
        PictureFormat format = PictureFormat.of(file);
        if (!format.isAccepted()) {
            throw new ProblemException(place, file.length == 0 ? "the file is empty; copy it again" : format.refusal());
        }
        if (file.length > Limit.PICTURE_BYTES.value()) {
            throw new ProblemException(
                    place,
                    "the picture has more bytes than " + Limit.PICTURE_BYTES.describe()
                            + "; crop it, or save it with fewer pixels or as a JPEG");
        }
        Picture picture = format == PictureFormat.PNG ? PngFile.read(file, place) : JpegFile.read(file, place);
        double excess = (double) picture.width * picture.height / Limit.PICTURE_PIXELS.value();
        if (excess > 1) {
            throw new ProblemException(
                    place,
                    "the picture has " + picture.pixels() + ", more than " + Limit.PICTURE_PIXELS.describe()
                            + "; crop it, or save it at most "
                            + Decimals.grouped((int) (picture.width / Math.sqrt(excess)))
                            + " pixels wide");
        }
        return picture;
    }

    static ProblemException damaged(PictureFormat format, String fault, Span place) {
        return new ProblemException(place, "this " + format + " picture is " + fault + "; save or copy it again");
    }

    public String mediaType() {
        return "image/" + format.name().toLowerCase(Locale.ROOT);
    }

    public String pixels() {
        return Decimals.grouped(width) + " × " + Decimals.grouped(height) + " pixels";
    }

    /** Returns words such as "PNG, 1,200 × 800 pixels, 35 kB". */
    public String describe() {
        String size = bytes < 999_500
                ? Math.max(1, Math.round(bytes / 1e3)) + " kB"
                : Decimals.rounded(bytes / 1e6, 2) + " MB";
        return format + ", " + pixels() + ", " + size;
    }
}

package org.relibook.notebook;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class walks the segments of a JPEG file, which give its size and its turn, and show whether it is whole. */
final class JpegFile {
    private static final int MARK = 0xFF;
    private static final int START_OF_SCAN = 0xDA;
    private static final int END_OF_IMAGE = 0xD9;
    private static final int EXIF_SEGMENT = 0xE1;
    private static final int EXIF_WORD = 0x45786966;
    private static final int ORIENTATION_TAG = 0x0112;

    /** These start a baseline, an extended and a progressive frame. */
    private static final Set<Integer> USUAL_FRAMES = Set.of(0xC0, 0xC1, 0xC2);

    /** These start lossless, hierarchical and arithmetically coded frames. */
    private static final Set<Integer> RARE_FRAMES = Set.of(0xC3, 0xC5, 0xC6, 0xC7, 0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF);

    private JpegFile() {}

    static Picture read(byte[] file, Span place) {
        int width = 0;
        int height = 0;
        int orientation = 0;
        int at = 2;
        int kind = 0;
        while (kind != START_OF_SCAN) {
            at = nextMarker(file, at);
            int length = at + 4 <= file.length ? ByteBuffer.wrap(file).getChar(at + 2) : file.length;
            if (at + 2 + length > file.length) {
                throw cutOff(place);
            }
            kind = Byte.toUnsignedInt(file[at + 1]);
            ByteBuffer data = ByteBuffer.wrap(file).slice(at + 4, Math.max(0, length - 2));
            boolean isFrame = USUAL_FRAMES.contains(kind) && data.limit() >= 5;
            if (RARE_FRAMES.contains(kind) || (isFrame && data.get(0) != Byte.SIZE)) {
                throw new ProblemException(
                        place, "browsers cannot show this rare kind of JPEG; save it as a PNG or an ordinary JPEG");
            } else if (isFrame) {
                height = data.getChar(1);
                width = data.getChar(3);
            } else if (kind == EXIF_SEGMENT && orientation == 0) {
                orientation = orientation(data);
            }
            at += 2 + length;
        }
        if (width == 0 || height == 0) {
            throw Picture.damaged(PictureFormat.JPEG, "damaged", place);
        }
        // Cameras add data of their own after the end, so the file's last bytes do not tell.
        do {
            at = nextMarker(file, at) + 1;
        } while (at < file.length && Byte.toUnsignedInt(file[at]) != END_OF_IMAGE);
        if (at >= file.length) {
            throw cutOff(place);
        }
        boolean onItsSide = orientation >= 5 && orientation <= 8;
        return new Picture(PictureFormat.JPEG, onItsSide ? height : width, onItsSide ? width : height, file.length);
    }

    private static ProblemException cutOff(Span place) {
        return Picture.damaged(PictureFormat.JPEG, "cut off before its end", place);
    }

    /** Skips padding and coded pixels, as a decoder does. Returns the file's length if no marker is left. */
    private static int nextMarker(byte[] file, int from) {
        for (int at = from; at + 1 < file.length; at++) {
            if (file[at] == (byte) MARK && file[at + 1] != (byte) MARK && file[at + 1] != 0) {
                return at;
            }
        }
        return file.length;
    }

    /** Returns Exif's orientation, from 1 to 8, or 0 if the segment has none. */
    private static int orientation(ByteBuffer segment) {
        if (segment.limit() < 14 || segment.getInt(0) != EXIF_WORD) {
            return 0;
        }
        ByteBuffer tiff = segment.slice(6, segment.limit() - 6);
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff.getInt(4);
        int entries = directory >= 0 && directory <= tiff.limit() - 2 ? tiff.getChar(directory) : 0;
        for (int entry = directory + 2; entries > 0 && entry + 12 <= tiff.limit(); entry += 12, entries--) {
            if (tiff.getChar(entry) == ORIENTATION_TAG) {
                return tiff.getChar(entry + 8);
            }
        }
        return 0;
    }
}

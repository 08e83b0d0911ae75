package org.relibook.notebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.relibook.solver.Span;

/** This class walks the chunks of a PNG file, which give its size and show whether it is whole. */
final class PngFile {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int HEADER_LENGTH = 13;

    /** A chunk has its length and its type before its data, and a checksum after it. */
    private static final int FRAME = 12;

    private record Chunk(String type, int start, int length) {}

    private PngFile() {}

    static Picture read(byte[] file, Span place) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        if (file.length >= Long.BYTES && bytes.getLong(0) != SIGNATURE) {
            throw Picture.damaged(PictureFormat.PNG, "damaged, as by a transfer that changes line ends", place);
        }
        List<Chunk> chunks = chunks(file);
        if (chunks.stream().noneMatch(chunk -> chunk.type().equals("IEND"))) {
            throw Picture.damaged(PictureFormat.PNG, "cut off before its end", place);
        }
        Chunk header = chunks.get(0);
        boolean sound = header.type().equals("IHDR")
                && header.length() == HEADER_LENGTH
                && chunks.stream().anyMatch(chunk -> chunk.type().equals("IDAT"))
                && chunks.stream().allMatch(chunk -> isDispensable(chunk) || matchesChecksum(bytes, chunk));
        int width = sound ? bytes.getInt(header.start() + 8) : 0;
        int height = sound ? bytes.getInt(header.start() + 12) : 0;
        if (width < 1 || height < 1) {
            throw Picture.damaged(PictureFormat.PNG, "damaged", place);
        }
        return new Picture(PictureFormat.PNG, width, height, file.length);
    }

    /** Only some browsers follow a turn that is noted in a PNG, so none is told of it. The file must be sound. */
    static byte[] withoutExif(byte[] file) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream(file.length);
        kept.write(file, 0, Long.BYTES);
        chunks(file).stream()
                .filter(chunk -> !chunk.type().equals("eXIf"))
                .forEach(chunk -> kept.write(file, chunk.start(), chunk.length() + FRAME));
        return kept.toByteArray();
    }

    /** Lists the chunks that are complete, up to the one that ends the picture. */
    private static List<Chunk> chunks(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        List<Chunk> chunks = new ArrayList<>();
        String type = "";
        int at = Long.BYTES;
        while (!type.equals("IEND") && file.length - at >= FRAME) {
            int length = bytes.getInt(at);
            if (length < 0 || length > file.length - at - FRAME) {
                break;
            }
            type = new String(file, at + 4, 4, ISO_8859_1);
            chunks.add(new Chunk(type, at, length));
            at += length + FRAME;
        }
        return chunks;
    }

    /** A browser skips a damaged chunk whose type starts in lower case, and still shows the picture. */
    private static boolean isDispensable(Chunk chunk) {
        return Character.isLowerCase(chunk.type().charAt(0));
    }

    private static boolean matchesChecksum(ByteBuffer bytes, Chunk chunk) {
        CRC32 sum = new CRC32();
        sum.update(bytes.slice(chunk.start() + 4, chunk.length() + 4));
        return (int) sum.getValue() == bytes.getInt(chunk.start() + 8 + chunk.length());
    }
}

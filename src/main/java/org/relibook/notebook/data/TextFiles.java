package org.relibook.notebook.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.relibook.notebook.PictureFormat;
import org.relibook.solver.Limit;

/** This class decodes a user's file into text, for the page and the command line alike. */
public final class TextFiles {
    public record File(String name, String text) {
        public String stem() {
            return name.replaceFirst("\\.\\w+$", "");
        }

        /** Whether it has nothing but spaces, line ends and separators. */
        public boolean isEmpty() {
            return text.matches("[\\s\\p{Z}\\uFEFF,;\"]*+");
        }

        public String extension() {
            return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        }
    }

    private TextFiles() {}

    /**
     * Reads UTF-8, UTF-16 or, failing those, Windows-1252, any of them gzipped; and a workbook, as CSV. A byte-order mark is
     * kept, as U+FEFF.
     *
     * @throws IOException with a message for the user, if the file is too large or is not text
     */
    public static String read(InputStream file) throws IOException {
        return read(file, "", sheets -> {});
    }

    /**
     * The same, with a choice among a workbook's sheets.
     *
     * @param sheet a sheet's name or its number from 1; empty for the first with numbers
     * @param offer gets a workbook's visible sheets, even if the one to read is then refused
     */
    public static String read(InputStream file, String sheet, Consumer<List<String>> offer) throws IOException {
        byte[] bytes = upToLimit(file);
        UnreadableFileException.requireWithinFileLimit(bytes.length);
        if (startsWith(bytes, 0x1F, 0x8B)) {
            bytes = gunzipped(bytes);
        }
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new IOException(
                    "this is an old or a protected Office file; save it as .xlsx with no password, or as CSV");
        }
        if (PictureFormat.of(bytes).isAccepted()) {
            throw new UnreadableFileException("this is a picture, not a text file; to use it as a plot plan, open a"
                    + " notebook with a plant's map, and choose Upload a plot plan under that map");
        }
        if (startsWith(bytes, 'P', 'K', 3, 4)) {
            try (Spreadsheet workbook = Spreadsheet.open(bytes)) {
                offer.accept(workbook.names());
                return workbook.text(sheet);
            }
        } else if (!sheet.isEmpty()) {
            throw new UnreadableFileException("this is not a workbook, so it has no sheet to choose");
        }
        return decoded(bytes);
    }

    private static byte[] upToLimit(InputStream stream) throws IOException {
        return stream.readNBytes((int) Math.min(Limit.FILE_BYTES.value(), Integer.MAX_VALUE - 16) + 1);
    }

    private static byte[] gunzipped(byte[] packed) throws IOException {
        byte[] bytes;
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            bytes = upToLimit(unpacked);
        } catch (IOException damaged) {
            throw new IOException("this gzip file is damaged or cut short; copy it again", damaged);
        }
        UnreadableFileException.requireWithinDecompressedLimit(bytes.length <= Limit.DECOMPRESSED_BYTES.value());
        if (bytes.length > Limit.FILE_BYTES.value()) {
            throw new UnreadableFileException(
                    "decompressed, the file has more bytes than " + Limit.FILE_BYTES.describe());
        }
        return bytes;
    }

    private static boolean startsWith(byte[] bytes, int... magic) {
        return bytes.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(index -> (bytes[index] & 0xFF) == magic[index]);
    }

    private static String decoded(byte[] bytes) throws IOException {
        String text;
        try {
            text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf('\0') >= 0) {
            throw new IOException("this is not a text file; save it as plain text, in UTF-8");
        }
        return text;
    }

    /**
     * The text as a cell holds it: no byte-order mark, plain line feeds, and none at the end. On Windows, a program that
     * writes its own carriage returns gets each of them doubled.
     */
    public static String asSource(String text) {
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replaceAll("(?<!\\r)\\r++\\n", "\n")
                .replace('\r', '\n')
                .replaceFirst("(?<!\\n)\\n++\\z", "");
    }

    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        int first = bytes.length < 2 ? -1 : bytes[0] & 0xFF;
        int second = bytes.length < 2 ? -1 : bytes[1] & 0xFF;
        if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (first == 0xFE && second == 0xFF) || (first == 0 && second > 0) ? StandardCharsets.UTF_16BE : UTF_8;
    }
}

package org.relibook.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.relibook.solver.Limit;

/** Turns a user's file into text, for the page and the command line alike. */
public final class TextFiles {
    public record File(String name, String text) {
        public String stem() {
            return name.replaceFirst("\\.\\w+$", "");
        }

        String extension() {
            return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        }
    }

    private TextFiles() {}

    /**
     * Reads UTF-8, UTF-16 or, failing those, Windows-1252. A byte-order mark is kept, as U+FEFF.
     *
     * @throws IOException with a message for the user, if the file is too large or is not text
     */
    public static String read(InputStream file) throws IOException {
        long limit = Math.min(Limit.FILE_BYTES.value(), Integer.MAX_VALUE - 16);
        byte[] bytes = file.readNBytes((int) limit + 1);
        if (bytes.length > limit) {
            throw new IOException("the file has more bytes than " + Limit.FILE_BYTES.describe());
        }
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

    /** The text as a cell holds it: no byte-order mark, plain line feeds, and none at the end. */
    public static String asSource(String text) {
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replaceFirst("(?<!\\n)\\n++\\z", "");
    }

    private static Charset charset(byte[] bytes) {
        int first = bytes.length < 2 ? -1 : bytes[0] & 0xFF;
        int second = bytes.length < 2 ? -1 : bytes[1] & 0xFF;
        if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (first == 0xFE && second == 0xFF) || (first == 0 && second > 0) ? StandardCharsets.UTF_16BE : UTF_8;
    }
}

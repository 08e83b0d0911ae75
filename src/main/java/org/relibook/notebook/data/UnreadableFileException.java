package org.relibook.notebook.data;

import java.io.IOException;
import org.relibook.solver.Limit;

/** This exception says why a file cannot be read, in a message that is shown to the user as it is. */
public final class UnreadableFileException extends IOException {
    private static final long serialVersionUID = 1;

    public UnreadableFileException(String message) {
        super(message);
    }

    public static void requireWithinFileLimit(long bytes) throws UnreadableFileException {
        if (bytes > Limit.FILE_BYTES.value()) {
            throw new UnreadableFileException("the file has more bytes than " + Limit.FILE_BYTES.describe());
        }
    }

    public static void requireWithinDecompressedLimit(boolean fits) throws UnreadableFileException {
        if (!fits) {
            throw new UnreadableFileException(
                    "decompressed, the file has more bytes than " + Limit.DECOMPRESSED_BYTES.describe());
        }
    }
}

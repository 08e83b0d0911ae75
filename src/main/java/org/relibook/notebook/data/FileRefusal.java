package org.relibook.notebook.data;

import java.io.IOException;
import org.relibook.solver.Limit;

/** The reason why a file is not read, with a message that is for the user as it stands. */
public final class FileRefusal extends IOException {
    private static final long serialVersionUID = 1;

    public FileRefusal(String message) {
        super(message);
    }

    public static void requireText(long bytes) throws FileRefusal {
        if (bytes > Limit.FILE_BYTES.value()) {
            throw new FileRefusal("the file has more bytes than " + Limit.FILE_BYTES.describe());
        }
    }

    public static void requireUnpackable(boolean fits) throws FileRefusal {
        if (!fits) {
            throw new FileRefusal("decompressed, the file has more bytes than " + Limit.DECOMPRESSED_BYTES.describe());
        }
    }
}

package org.relibook.notebook.data;

import java.io.IOException;
import java.io.Reader;
import org.relibook.solver.Limit;

/** This reader stops at a row that is too long, since the CSV parser would otherwise hold all of it in memory. */
final class BoundedRowReader extends Reader {
    private final Reader text;
    private final long maxCharacters = Limit.ROW_CHARACTERS.value();
    private long charactersRead;

    BoundedRowReader(Reader text) {
        this.text = text;
    }

    void rowEnded() {
        charactersRead = 0;
    }

    boolean isTooLong() {
        return charactersRead > maxCharacters;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (isTooLong()) {
            throw new IOException("The row is too long");
        }
        int count = text.read(into, offset, length);
        charactersRead += Math.max(0, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}

package org.relibook.notebook;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** This class joins random lines into files, with mixed line ends and sometimes a byte order mark. */
final class RandomFiles {
    private RandomFiles() {}

    static Arbitrary<String> of(Arbitrary<String> line, int maxEndedLines) {
        return Combinators.combine(
                        Arbitraries.of("", "\uFEFF"),
                        Combinators.combine(line, Arbitraries.of("\n", "\n", "\r\n", "\r"))
                                .as(String::concat)
                                .list()
                                .ofMaxSize(maxEndedLines),
                        line)
                .as((mark, lines, last) -> mark + String.join("", lines) + last);
    }
}

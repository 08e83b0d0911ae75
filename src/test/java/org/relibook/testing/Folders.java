package org.relibook.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;

/** This class measures folders that a server may be changing. */
public final class Folders {
    private Folders() {}

    /** A file that vanishes meanwhile counts as empty. */
    public static long size(Path path) {
        File[] children = path.toFile().listFiles();
        return children == null
                ? path.toFile().length()
                : Arrays.stream(children)
                        .mapToLong(child -> size(child.toPath()))
                        .sum();
    }
}

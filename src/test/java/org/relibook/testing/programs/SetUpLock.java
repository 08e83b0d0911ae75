package org.relibook.testing.programs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** This lock lets one test JVM at a time install a program, since a package manager refuses a second caller. */
final class SetUpLock {
    private SetUpLock() {}

    static synchronized Path holding(Supplier<Path> setUp) {
        try (FileChannel file =
                FileChannel.open(Path.of("target/set-up.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            file.lock();
            return setUp.get();
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}

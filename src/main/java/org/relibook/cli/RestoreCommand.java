package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** This command replaces a stopped server's data folder with a backup. */
@Command(
        name = "restore",
        description = "Replaces all that a stopped server keeps by a backup, and backs up what it replaces.")
@SuppressWarnings("NullAway.Init")
final class RestoreCommand implements Callable<Integer> {
    private final Commands.Server server;

    @Mixin
    private DataFolderOption data;

    @Parameters(paramLabel = "FILE.zip", description = "The backup.")
    private Path zip;

    RestoreCommand(Commands.Server server) {
        this.server = server;
    }

    @Override
    public Integer call() throws IOException {
        server.restore(data.folder(), zip);
        return Commands.EXIT_OK;
    }
}

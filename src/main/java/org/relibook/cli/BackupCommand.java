package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** This command writes a stopped server's data folder to a zip file. */
@Command(name = "backup", description = "Writes all that a stopped server keeps to one file.")
@SuppressWarnings("NullAway.Init")
final class BackupCommand implements Callable<Integer> {
    private final Commands.Server server;

    @Mixin
    private DataFolderOption data;

    @Parameters(paramLabel = "FILE.zip", description = "The backup, which must not be there yet.")
    private Path zip;

    BackupCommand(Commands.Server server) {
        this.server = server;
    }

    @Override
    public Integer call() throws IOException {
        server.backUp(data.folder(), zip);
        return Commands.EXIT_OK;
    }
}

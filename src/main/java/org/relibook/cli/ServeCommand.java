package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Serves the notebook page to this computer.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand implements Callable<Integer> {
    private final Commands.Server server;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            defaultValue = "8080",
            description = "Default: 8080; 0 picks a free one.")
    private int port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "relibook-data",
            description = "Where notebooks are kept. Default: ./relibook-data")
    private Path data;

    ServeCommand(Commands.Server server) {
        this.server = server;
    }

    @Override
    public Integer call() throws IOException {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--port is " + port + "; it must be from 0 to 65535");
        }
        // The database's address uses the semicolon to start its settings.
        if (data.toAbsolutePath().toString().contains(";") || Files.isRegularFile(data)) {
            throw new ParameterException(spec.commandLine(), "--data must be a folder with no semicolon in its path");
        }
        server.start(port, data.toAbsolutePath().normalize());
        return Commands.SOLVED;
    }
}

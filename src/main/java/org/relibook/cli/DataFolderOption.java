package org.relibook.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** This is the `--data` option of the commands that use the database. */
@SuppressWarnings("NullAway.Init")
final class DataFolderOption {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "relibook-data",
            description = "Where notebooks are kept. Default: ./relibook-data")
    private Path data;

    Path folder() {
        // The database's address uses the semicolon to start its settings.
        if (data.toAbsolutePath().toString().contains(";") || Files.isRegularFile(data)) {
            throw new ParameterException(spec.commandLine(), "--data must be a folder with no semicolon in its path");
        }
        return data.toAbsolutePath().normalize();
    }
}

package org.relibook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.relibook.cli.Commands;
import org.relibook.solver.Models;
import org.relibook.web.Site;
import org.relibook.web.WebServer;

/** The jar's entry point. */
public final class Relibook {
    private Relibook() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        // A lambda, not a method reference: that would load Spring for every command.
        Commands.Server server = serving -> {
            WebServer web = WebServer.start(
                    new Site(serving.host(), serving.port(), serving.url(), serving.accounts()),
                    serving.data(),
                    Models.installed());
            String reset = serving.reset().isEmpty() ? "" : web.resetLink(serving.reset());
            out.println("Relibook is at " + web.address() + " and keeps its notebooks in " + serving.data());
            web.firstLink()
                    .ifPresent(link ->
                            out.println("To make the administrator, open this link, which works once: " + link));
            if (!reset.isEmpty()) {
                out.println(
                        "To set the password of " + serving.reset() + ", open this link, which works once: " + reset);
            }
        };
        int status = Commands.execute(arguments, server, out, err, errorsGoToTerminal());
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Java 17 has a console only if input and output are both a terminal, but `run > file` deserves its bar too. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean errorsGoToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }
}

package org.relibook.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** This command checks the options for serving, and starts the web server. */
@Command(name = "serve", description = "Serves the notebook page: to this computer, or with --accounts to a team.")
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

    @Mixin
    private DataFolderOption data;

    @Option(names = "--accounts", description = "Asks everybody to sign in, and turns on sharing and classes.")
    private boolean accounts;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on. Default: 127.0.0.1; any but loopback needs --accounts.")
    private String host;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "",
            description = "The address under which people reach the server, such as https://relibook.example.org")
    private String url;

    @Option(
            names = "--reset-password",
            paramLabel = "NAME",
            defaultValue = "",
            description = "Prints a one-time link that sets this account's password.")
    private String resetAccount;

    ServeCommand(Commands.Server server) {
        this.server = server;
    }

    @Override
    public Integer call() throws IOException {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--port is " + port + "; it must be from 0 to 65535");
        }
        Path folder = data.folder();
        if (!isLoopback() && !accounts) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--host " + host + " would let others read and change every notebook; add --accounts");
        }
        if (!accounts && !(url.isEmpty() && resetAccount.isEmpty())) {
            throw new ParameterException(
                    spec.commandLine(), (url.isEmpty() ? "--reset-password" : "--url") + " needs --accounts");
        }
        server.start(new Commands.ServeSettings(host, port, origin(), accounts, folder, resetAccount));
        return Commands.EXIT_OK;
    }

    private boolean isLoopback() {
        try {
            return !host.isBlank() && InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException unknown) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--host is " + host + "; it must be an address of this computer, or 0.0.0.0 for all");
        }
    }

    /** As a browser writes it. */
    private String origin() {
        String origin = url.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http:.*):80$", "$1")
                .replaceFirst("^(https:.*):443$", "$1");
        if (!url.isEmpty() && !origin.matches("https?://([a-z0-9._-]+|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--url is " + url + "; it must be http:// or https:// and a host, with no path");
        }
        return origin;
    }
}

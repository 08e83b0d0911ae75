package org.relibook.web;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Optional;
import org.relibook.notebook.RefusalException;
import org.relibook.solver.Models;
import org.relibook.web.server.HeapTrimmer;
import org.relibook.web.server.ServerConfig;
import org.relibook.web.server.SessionCookie;
import org.relibook.workspace.Authenticator;
import org.relibook.workspace.Environment;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.NotFoundException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** This class starts and stops the web server, and makes the one-time links that the command line prints. */
public final class WebServer implements AutoCloseable {

    /** The workspace opens its own database, and has its own accounts. */
    @SpringBootApplication(
            proxyBeanMethods = false,
            exclude = {
                DataSourceAutoConfiguration.class,
                FlywayAutoConfiguration.class,
                SecurityAutoConfiguration.class,
                UserDetailsServiceAutoConfiguration.class
            })
    static class Application {}

    private final ConfigurableApplicationContext context;

    private final ServerConfig config;

    private WebServer(ConfigurableApplicationContext context, ServerConfig config) {
        this.config = config;
        this.context = context;
    }

    /** @throws IOException with a message for the user */
    public static WebServer start(ServerConfig config, Path data, Models models) throws IOException {
        return start(config, data, models, Environment.ofServer());
    }

    /** The server takes its time and its limits from {@code environment}. */
    public static WebServer start(ServerConfig config, Path data, Models models, Environment environment)
            throws IOException {
        HeapTrimmer.giveBackWhenIdle();
        SpringApplication application = new SpringApplication(Application.class);
        application.addInitializers((GenericApplicationContext context) -> {
            context.registerBean(ServerConfig.class, () -> config);
            context.registerBean(Clock.class, environment::clock);
            context.registerBean(
                    Workspace.class,
                    () -> config.accounts()
                            ? Workspace.withAccounts(data, models, environment)
                            : new Workspace(data, models, environment));
        });
        try {
            // Given as arguments, which no environment variable or stray properties file can override.
            return new WebServer(
                    application.run(
                            "--server.address=" + config.host(),
                            "--server.port=" + config.port(),
                            "--relibook.accounts=" + config.accounts(),
                            "--server.servlet.session.cookie.name=" + SessionCookie.name(config.port()),
                            "--server.servlet.session.cookie.secure=" + config.isBehindProxy(),
                            "--server.forward-headers-strategy=" + (config.isBehindProxy() ? "native" : "none"),
                            "--spring.config.location=classpath:/relibook.properties"),
                    config);
        } catch (RuntimeException failed) {
            throw new IOException(explain(failed, config, data), failed);
        }
    }

    private static String explain(Throwable failed, ServerConfig config, Path data) {
        for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException) {
                return String.valueOf(cause.getMessage()).contains("assign")
                        ? config.host() + " is no address of this computer; pick another with --host"
                        : "port " + config.port() + " is taken or not allowed; pick another with --port";
            } else if (cause instanceof RefusalException) {
                return String.valueOf(cause.getMessage());
            } else if (String.valueOf(cause.getMessage()).contains("already in use") && cause instanceof SQLException) {
                return "another Relibook is using " + data + "; stop it, or pick another folder with --data";
            }
        }
        return "the server could not start with its data in " + data + ": "
                + NestedExceptionUtils.getMostSpecificCause(failed);
    }

    public String address() {
        String host = config.host().matches("127\\.0\\.0\\.1|0\\.0\\.0\\.0|::") ? "localhost" : config.host();
        return config.url().isEmpty()
                ? "http://" + (host.matches("[^\\[].*:.*") ? "[" + host + "]" : host) + ":" + port()
                : config.url();
    }

    public int port() {
        return ((WebServerApplicationContext) context).getWebServer().getPort();
    }

    /** Returns the one-time link that makes the administrator, while there is none. Asking again ends the earlier one. */
    public Optional<String> firstLink() {
        return config.accounts() ? authenticator().firstAdministratorToken().map(this::welcomeLink) : Optional.empty();
    }

    /** Returns a one-time link that sets a member's password. */
    public String resetLink(String name) throws IOException {
        try {
            return welcomeLink(authenticator().passwordResetToken(name));
        } catch (NotFoundException unknown) {
            close();
            throw new IOException(unknown.getMessage(), unknown);
        }
    }

    private Authenticator authenticator() {
        return context.getBean(Workspace.class).authenticator();
    }

    private String welcomeLink(String token) {
        return address() + "/welcome/" + token;
    }

    @Override
    public void close() {
        context.close();
    }

    /** Turns logging off for a command that uses the database with no server, and so without the server's settings. */
    public static void silenceLibraries() {
        LoggingSystem.get(WebServer.class.getClassLoader()).setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.OFF);
    }
}

package org.relibook.web;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.relibook.solver.Models;
import org.relibook.workspace.Workspace;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** A running server, on this computer's loopback address only. */
public final class WebServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    /** The workspace opens its own database. */
    @SpringBootApplication(
            proxyBeanMethods = false,
            exclude = {DataSourceAutoConfiguration.class, FlywayAutoConfiguration.class})
    static class Application {}

    private final ConfigurableApplicationContext context;

    private WebServer(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** @throws IOException with a message for the user */
    public static WebServer start(int port, Path data, Models models) throws IOException {
        IdleMemory.giveBackWhenIdle();
        SpringApplication application = new SpringApplication(Application.class);
        application.addInitializers(context ->
                ((GenericApplicationContext) context).registerBean(Workspace.class, () -> new Workspace(data, models)));
        try {
            // Given as arguments, which no environment variable or stray properties file can override.
            return new WebServer(application.run(
                    "--server.address=" + LOOPBACK,
                    "--server.port=" + port,
                    "--spring.config.location=classpath:/relibook.properties"));
        } catch (RuntimeException failed) {
            throw new IOException(explain(failed, port, data), failed);
        }
    }

    private static String explain(Throwable failed, int port, Path data) {
        for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
            if (cause instanceof BindException) {
                return "port " + port + " is taken or not allowed; pick another with --port";
            } else if (cause instanceof FlywayValidateException) {
                return data + " was last used by a later Relibook; upgrade, or pick another folder with --data";
            } else if (String.valueOf(cause.getMessage()).contains("already in use") && cause instanceof SQLException) {
                return "another Relibook is using " + data + "; stop it, or pick another folder with --data";
            }
        }
        return "the server could not start with its data in " + data + ": "
                + NestedExceptionUtils.getMostSpecificCause(failed);
    }

    public String address() {
        return "http://localhost:"
                + ((WebServerApplicationContext) context).getWebServer().getPort();
    }

    @Override
    public void close() {
        context.close();
    }
}

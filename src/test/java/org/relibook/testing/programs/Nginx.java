package org.relibook.testing.programs;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** This is a running nginx that keeps all its files in one folder, and reads none of the system's settings. */
public record Nginx(Process process) implements AutoCloseable {
    /**
     * As one process it keeps the user who started it, and so may use the folder. It keeps no connection alive, so that no
     * test passes or fails by which connection the browser happens to reuse.
     */
    private static final String FRAME = """
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log stderr;
            events {}
            http {
                access_log off;
                keepalive_timeout 0;
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi;
                scgi_temp_path scgi;
            %s
            }
            """;

    /** Returns once {@code server}, a block of that name, is listening. */
    public static Nginx start(String server, Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("nginx.conf"), FRAME.formatted(server));
        Path log = folder.resolve("nginx.log");
        String program =
                SetUpLock.holding(NginxSetUp.forThisMachine()::executable).toString();
        Process process = new ProcessBuilder(program, "-p", folder + "/", "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        // It writes that file once it has its port.
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !process.isAlive() || Files.exists(folder.resolve("nginx.pid")));
        if (!process.isAlive()) {
            throw new IOException("nginx did not start: " + Files.readString(log));
        }
        return new Nginx(process);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

package org.relibook.web.server;

/** Where the server listens, and under which address people reach it. {@code url} is empty if none was given. */
public record ServerConfig(String host, int port, String url, boolean accounts) {
    static final String LOOPBACK = "127.0.0.1";

    public static ServerConfig local(int port) {
        return new ServerConfig(LOOPBACK, port, "", false);
    }

    /** The server speaks plain HTTP, so a proxy must be adding the encryption. */
    public boolean isBehindProxy() {
        return url.startsWith("https:");
    }

    /** As given for {@code --host}: anything but a name of loopback. */
    boolean isPublic() {
        return !host.matches("(?i)localhost|127\\.0\\.0\\.1|\\[?::1]?");
    }
}

package org.relibook.web.server;

/**
 * This record says where the server listens, at which address people reach it, and whether it has accounts. {@code
 * url} is empty if none was given.
 */
public record ServerConfig(String host, int port, String url, boolean accounts) {
    static final String LOOPBACK = "127.0.0.1";

    public static ServerConfig local(int port) {
        return new ServerConfig(LOOPBACK, port, "", false);
    }

    /** The server speaks plain HTTP, so a proxy must be adding the encryption. */
    public boolean isBehindProxy() {
        return url.startsWith("https:");
    }

    /** Returns whether {@code --host} is anything but a name of loopback. */
    boolean isPublic() {
        return !host.matches("(?i)localhost|127\\.0\\.0\\.1|\\[?::1]?");
    }
}

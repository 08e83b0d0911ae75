package org.relibook.testing.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;

/**
 * This is a certificate and its private key, as PEM files, made afresh by the JDK's keytool.
 *
 * @param publicKeyHash the SHA-256 of the public key in Base64, by which Chromium can be told to trust it
 */
public record SelfSignedCertificate(Path certificate, Path key, String publicKeyHash) {
    private static final String ALIAS = "test";

    public static SelfSignedCertificate make(String host, Path folder) throws IOException, GeneralSecurityException {
        Path file = folder.resolve("keys.p12");
        String password = UUID.randomUUID().toString();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-keyalg", "RSA", "-keysize", "2048", "-validity", "1", "-alias", ALIAS));
        command.addAll(List.of("-dname", "CN=" + host, "-ext", "SAN=dns:" + host));
        command.addAll(List.of("-keystore", file.toString(), "-storepass", password));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        if (keytool.onExit().join().exitValue() != 0) {
            throw new IOException("keytool made no certificate: " + output);
        }
        KeyStore keys = KeyStore.getInstance(file.toFile(), password.toCharArray());
        Certificate certificate = keys.getCertificate(ALIAS);
        byte[] hash = MessageDigest.getInstance("SHA-256")
                .digest(certificate.getPublicKey().getEncoded());
        byte[] key = keys.getKey(ALIAS, password.toCharArray()).getEncoded();
        return new SelfSignedCertificate(
                Files.writeString(folder.resolve("certificate.pem"), pem("CERTIFICATE", certificate.getEncoded())),
                Files.writeString(folder.resolve("key.pem"), pem("PRIVATE KEY", key)),
                Base64.getEncoder().encodeToString(hash));
    }

    private static String pem(String kind, byte[] content) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind, lines);
    }
}

package org.relibook.workspace.account;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** This class hashes passwords with bcrypt, and checks them in a time that does not tell whether an account exists. */
public final class PasswordHasher {
    /** bcrypt reads no more. */
    public static final int MAX_PASSWORD_BYTES = 72;

    private final PasswordEncoder encoder;
    private @Nullable String decoy;

    /** Each step of {@code cost} doubles the work. It applies to new hashes; a stored one names its own. */
    public PasswordHasher(int cost) {
        encoder = new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder(cost)));
    }

    public static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_PASSWORD_BYTES;
    }

    public String hash(String password) {
        return encoder.encode(password);
    }

    /** An empty {@code hash} matches nothing, and takes as long as a wrong password. */
    public boolean matches(String password, String hash) {
        // Fetched for every check, so that making it does not single out the first unknown name.
        String fallback = decoy();
        return !isTooLong(password) && encoder.matches(password, hash.isEmpty() ? fallback : hash);
    }

    /** It is made on first use, since a server without accounts never needs it. */
    private synchronized String decoy() {
        if (decoy == null) {
            decoy = encoder.encode(RandomTokens.token());
        }
        return decoy;
    }
}

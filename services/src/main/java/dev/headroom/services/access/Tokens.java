package dev.headroom.services.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.services.config.HttpSettings;
import dev.headroom.services.config.Secret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Says what a token or a session is good for. A session is its expiry signed with the token that opened it: it does
 * not give the token away, any instance can check it, and changing the token ends it.
 */
final class Tokens {
    static final Duration SESSION_LENGTH = Duration.ofHours(12);
    private static final String ALGORITHM = "HmacSHA256";

    private final HttpSettings settings;

    Tokens(HttpSettings settings) {
        this.settings = settings;
    }

    List<String> rolesOf(String token) {
        if (matches(token, settings.writeToken())) {
            return List.of(Roles.READ, Roles.WRITE);
        }
        return matches(token, settings.readToken()) ? List.of(Roles.READ) : List.of();
    }

    Optional<String> openSession(String token, Instant now) {
        return rolesOf(token).isEmpty()
                ? Optional.empty()
                : Optional.of(session(token, now.plus(SESSION_LENGTH).getEpochSecond()));
    }

    boolean isOpen(String session, Instant now) {
        if (!session.matches("\\d{1,12}\\.\\p{XDigit}{64}")) {
            return false;
        }
        long expiry = Long.parseLong(session.substring(0, session.indexOf('.')));
        return expiry > now.getEpochSecond()
                && Stream.of(settings.readToken(), settings.writeToken())
                        .filter(Objects::nonNull)
                        .anyMatch(token -> matches(session, new Secret(session(token.reveal(), expiry))));
    }

    private static String session(String token, long expiry) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(token.getBytes(UTF_8), ALGORITHM));
            return expiry + "." + HexFormat.of().formatHex(mac.doFinal(("session " + expiry).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + ALGORITHM, e);
        }
    }

    /** Takes a time that depends on the length of the guess alone. */
    private static boolean matches(String guess, @Nullable Secret secret) {
        return secret != null
                && MessageDigest.isEqual(guess.getBytes(UTF_8), secret.reveal().getBytes(UTF_8));
    }
}

package dev.headroom.planning.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Turns a patient's key into the keyed hash that is kept in its place. It takes two steps, so that a program that lacks the
 * secret can take the first and never send the key itself. Neither step is taken twice.
 */
public final class PatientKeys {
    private static final String DIGEST = "sha256:";
    private static final String KEYED = "keyed:";
    private static final int BYTES = 18;
    private static final Pattern HASHED = Pattern.compile("(" + DIGEST + "|" + KEYED + ")[\\w-]{24}");

    private final SecretKeySpec secret;
    private final boolean lasting;

    private PatientKeys(String secret, boolean lasting) {
        this.secret = new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256");
        this.lasting = lasting;
    }

    public static PatientKeys of(String secret) {
        return new PatientKeys(secret, true);
    }

    /** With a secret that ends with the process. */
    public static PatientKeys temporary() {
        return new PatientKeys(newSecret(), false);
    }

    public static String newSecret() {
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        return text(random);
    }

    /** The first step. Whoever can guess a key can still test it against this. */
    public static String digest(String key) {
        return HASHED.matcher(key).matches() ? key : DIGEST + text(Digests.sha256(key.getBytes(UTF_8)));
    }

    public boolean isLasting() {
        return lasting;
    }

    /** One patient's hashes differ from clinic to clinic. */
    public @Nullable String hash(String clinic, @Nullable String key) {
        String digest = key == null ? null : digest(key);
        if (digest == null || digest.startsWith(KEYED)) {
            return digest;
        }
        try {
            Mac mac = Mac.getInstance(secret.getAlgorithm());
            mac.init(secret);
            return KEYED + text(mac.doFinal(Keys.of(clinic, digest).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has HmacSHA256", e);
        }
    }

    private static String text(byte[] bytes) {
        return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(bytes, BYTES));
    }
}

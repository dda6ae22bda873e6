package dev.headroom.services.config;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Objects;

/** The PKCS #12 file that holds a server's private key and certificate chain. */
public record TlsSettings(Path keyStore, Secret keyStorePassword) {
    static TlsSettings read(Fields tls) {
        return new TlsSettings(
                Path.of(tls.text("keyStore")),
                Objects.requireNonNullElse(Secret.read(tls, "keyStorePassword"), new Secret("")));
    }

    /** Call it before listening, since a server would only fail at its first handshake. {@code field} names the setting. */
    public KeyStore open(String field) {
        try (InputStream in = Text.bytes(keyStore)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, keyStorePassword.reveal().toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)) {
                    return store;
                }
            }
        } catch (IOException | GeneralSecurityException e) {
            throw new InvalidInputException(
                    field, keyStore.toString(), "give a PKCS #12 file, and its password as keyStorePassword");
        }
        throw new InvalidInputException(
                field, keyStore.toString(), "it holds no private key; export the key with the certificate");
    }
}

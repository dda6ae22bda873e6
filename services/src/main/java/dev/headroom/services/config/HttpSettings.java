package dev.headroom.services.config;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where the service listens, who may use it, and how much they may ask of it. */
public record HttpSettings(
        String host,
        int port,
        @Nullable Secret readToken,
        @Nullable Secret writeToken,
        List<String> allowedHosts,
        @Nullable TlsSettings tls,
        int concurrentSolves,
        Duration solveTimeLimit) {
    private static final int SHORTEST_TOKEN = 16;

    public HttpSettings {
        Require.between("port", port, 0, 65_535);
        Require.between("concurrentSolves", concurrentSolves, 1, 256);
        requireStrong("readToken", readToken);
        requireStrong("writeToken", writeToken);
        if (readToken != null && readToken.equals(writeToken)) {
            throw new InvalidInputException("readToken", "is the same as writeToken; give each its own");
        }
        for (String name : allowedHosts) {
            if (!name.matches("[\\w.-]+|\\[[\\p{XDigit}:.]+]")) {
                throw new InvalidInputException("allowedHosts", name, "give a host name, with no scheme or port");
            }
        }
        allowedHosts =
                allowedHosts.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    static HttpSettings read(Fields http) {
        double solveSeconds = Require.between("solveSeconds", http.number("solveSeconds", 60), 0.001, 3600);
        return new HttpSettings(
                http.has("host") ? http.text("host") : "127.0.0.1",
                http.integer("port", 8080),
                Secret.read(http, "readToken"),
                Secret.read(http, "writeToken"),
                http.has("allowedHosts") ? http.ids("allowedHosts") : List.of(),
                http.optionalObject("tls", TlsSettings::read),
                http.integer("concurrentSolves", 4),
                Duration.ofMillis(Math.round(solveSeconds * 1000)));
    }

    public boolean demandsToken() {
        return readToken != null || writeToken != null;
    }

    public boolean isLoopback() {
        return isLoopback("http.host", host);
    }

    static boolean isLoopback(String field, String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new InvalidInputException(field, host, "give an address of this machine, such as 127.0.0.1");
        }
    }

    /** The checks that concern only a command that listens. */
    public void requireSafeToServe() {
        if (!isLoopback() && !demandsToken()) {
            throw new InvalidInputException(
                    "http.host",
                    host,
                    "other machines can reach that address, so it needs a token: set HEADROOM_HTTP_READ_TOKEN and"
                            + " HEADROOM_HTTP_WRITE_TOKEN, or listen on 127.0.0.1");
        }
        if (tls != null) {
            KeyStore unused = tls.open("http.tls.keyStore");
        }
    }

    private static void requireStrong(String field, @Nullable Secret token) {
        if (token != null && !token.reveal().matches("\\p{Graph}{" + SHORTEST_TOKEN + ",512}")) {
            throw new InvalidInputException(
                    field,
                    "must be " + SHORTEST_TOKEN + " to 512 ASCII characters with no spaces; make one with"
                            + " \"openssl rand -hex 24\"");
        }
    }
}

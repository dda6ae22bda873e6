package dev.headroom.services.connect.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.services.config.Endpoint;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Authorization header for one server. A token that is fetched is kept until shortly before it expires. */
final class SignIn {
    private static final long USUAL_LIFE_SECONDS = 300;

    private final Endpoint.@Nullable Login login;
    private final BoundedCalls calls;
    private String fetched = "";
    private Deadline renewal = Deadline.after(Duration.ZERO);

    SignIn(Endpoint.@Nullable Login login, BoundedCalls calls) {
        this.login = login;
        this.calls = calls;
    }

    synchronized Optional<String> header() {
        if (login instanceof Endpoint.ClientCredentials credentials) {
            if (fetched.isEmpty() || renewal.passed()) {
                fetch(credentials);
            }
            return Optional.of("Bearer " + fetched);
        }
        if (login instanceof Endpoint.Password user) {
            return Optional.of(basic(user.username(), user.password().reveal()));
        }
        return login instanceof Endpoint.BearerToken bearer
                ? Optional.of("Bearer " + bearer.token().reveal())
                : Optional.empty();
    }

    /** Drops a token that the server has refused, and says whether another can be had. */
    synchronized boolean renew() {
        fetched = "";
        return login instanceof Endpoint.ClientCredentials;
    }

    /** Every server must take the client's secret in a header (RFC 6749, 2.3.1), but some take it only in the form. */
    private void fetch(Endpoint.ClientCredentials credentials) {
        String id = encoded(credentials.client().username());
        String secret = encoded(credentials.client().password().reveal());
        String form = "grant_type=client_credentials"
                + (credentials.scope() == null ? "" : "&scope=" + encoded(credentials.scope()));
        Reply reply = calls.call(post(credentials, form)
                .header("Authorization", basic(id, secret))
                .build());
        if (reply.status() == 400 || reply.status() == 401) {
            reply = calls.call(post(credentials, form + "&client_id=" + id + "&client_secret=" + secret)
                    .build());
        }
        JsonNode grant;
        try {
            grant = reply.required("the request for a token");
        } catch (RemoteFailure refused) {
            // Its status says nothing of what was to be fetched with the token.
            throw new RemoteFailure(String.valueOf(refused.getMessage()), 0, refused.retryAfter());
        }
        String token = grant.path("access_token").asText();
        if (!token.matches("\\p{Graph}+")) {
            throw new RemoteFailure("the answer from tokenUrl holds no access_token; check that address");
        }
        fetched = token;
        long life = Math.min(86_400, grant.path("expires_in").asLong(USUAL_LIFE_SECONDS));
        renewal = Deadline.after(Duration.ofMillis(Math.max(0, life) * 900));
    }

    private static HttpRequest.Builder post(Endpoint.ClientCredentials credentials, String form) {
        return HttpRequest.newBuilder(credentials.tokenUrl())
                .headers("Content-Type", "application/x-www-form-urlencoded", "Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(form));
    }

    private static String basic(String name, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}

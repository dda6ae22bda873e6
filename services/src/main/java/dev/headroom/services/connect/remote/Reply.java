package dev.headroom.services.connect.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A server's answer. {@code json} is a missing node where the body is no JSON. */
public record Reply(int status, HttpHeaders headers, JsonNode json) {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    /** The JSON of an answer that succeeded. {@code what} names the request in the failure. */
    public JsonNode required(String what) {
        if (status / 100 != 2) {
            String advice = switch (status) {
                case 301, 302, 303, 307, 308 -> "; redirects are not followed, so give the address that it leads to";
                case 401, 403 -> "; check the credentials and their rights";
                case 404 -> "; check the url";
                default -> "";
            };
            throw new RemoteFailure(what + " was answered with status " + status + advice, status, retryAfter());
        }
        if (!json.isObject()) {
            throw new RemoteFailure(what + " was not answered with JSON; check the url");
        }
        return json;
    }

    /** A header that holds an HTTP date. */
    public Optional<Instant> time(String header) {
        try {
            return headers.firstValue(header)
                    .map(text -> Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private Duration retryAfter() {
        String given = headers.firstValue("Retry-After").orElse("");
        Duration wait = given.matches("\\d{1,9}")
                ? Duration.ofSeconds(Long.parseLong(given))
                : time("Retry-After")
                        .map(until -> Duration.between(Instant.now(), until))
                        .orElse(Duration.ZERO);
        return Collections.min(List.of(wait, LONGEST_WAIT));
    }
}

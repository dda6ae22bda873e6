package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;

/** The shapes that every route answers in. */
public final class Answers {
    private Answers() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** {@code json} is JSON text, or a tree whose {@code toString} gives it. */
    public static MutableHttpResponse<byte[]> json(HttpStatus status, Object json) {
        return HttpResponse.<byte[]>status(status)
                .contentType(MediaType.APPLICATION_JSON_TYPE)
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .body((json + "\n").getBytes(UTF_8));
    }

    public static MutableHttpResponse<byte[]> refusal(HttpStatus status, String message) {
        boolean isInputsFault = status == HttpStatus.BAD_REQUEST || status == HttpStatus.REQUEST_ENTITY_TOO_LARGE;
        MutableHttpResponse<byte[]> answer = json(
                status,
                object().put("status", isInputsFault ? "invalid" : "error").put("message", message));
        return switch (status) {
            case TOO_MANY_REQUESTS, SERVICE_UNAVAILABLE -> answer.header(HttpHeaders.RETRY_AFTER, "1");
            case UNAUTHORIZED -> answer.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            default -> answer;
        };
    }
}

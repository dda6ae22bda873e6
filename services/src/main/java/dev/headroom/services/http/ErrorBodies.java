package dev.headroom.services.http;

import io.micronaut.context.annotation.Primary;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;

/** Words the refusals that Micronaut makes itself like ours, and keeps the text of an unforeseen failure in the log. */
@Primary
@Singleton
final class ErrorBodies implements ErrorResponseProcessor<byte[]> {
    @Override
    public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpStatus status = response.status();
        String message = switch (status) {
            case REQUEST_ENTITY_TOO_LARGE -> Bodies.tooLarge(Bodies.MOST_BYTES);
            case INTERNAL_SERVER_ERROR -> "this is a fault in Headroom; its log says more";
            default -> context.hasErrors() ? context.getErrors().get(0).getMessage() : status.getReason();
        };
        return response.contentType(MediaType.APPLICATION_JSON_TYPE)
                .body(Answers.refusal(status, message).body());
    }
}

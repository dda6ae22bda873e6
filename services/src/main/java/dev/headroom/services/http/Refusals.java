package dev.headroom.services.http;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.UnavailableException;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.server.exceptions.NotFoundException;
import io.micronaut.security.authentication.AuthorizationException;

/** Gives every failure the same body: {@code {status, message}}. */
@Controller
final class Refusals {
    @Error(global = true)
    HttpResponse<byte[]> invalid(InvalidInputException fault) {
        return Answers.refusal(HttpStatus.BAD_REQUEST, String.valueOf(fault.getMessage()));
    }

    @Error(global = true)
    HttpResponse<byte[]> unavailable(UnavailableException fault) {
        return Answers.refusal(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(fault.getMessage()));
    }

    @Error(global = true)
    HttpResponse<byte[]> refused(HttpStatusException fault) {
        if (fault instanceof NotFoundException) {
            return Answers.refusal(HttpStatus.NOT_FOUND, "no such route; /openapi.json lists them");
        }
        return Answers.refusal(fault.getStatus(), String.valueOf(fault.getMessage()));
    }

    @Error(global = true)
    HttpResponse<byte[]> denied(AuthorizationException fault) {
        return fault.isForbidden()
                ? Answers.refusal(HttpStatus.FORBIDDEN, "this route needs the write token")
                : Answers.refusal(HttpStatus.UNAUTHORIZED, "send a valid token as \"Authorization: Bearer TOKEN\"");
    }
}

package dev.headroom.services.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Reads request bodies as they were sent, whatever type they claim, within a limit for each and for all at once. */
@Singleton
final class Bodies {
    static final int MOST_BYTES = 32 << 20;
    /** What a small request is counted as, which also bounds the threads that wait on slow senders. */
    private static final int LEAST_CHARGE = 512 << 10;

    private final Semaphore budget = new Semaphore(4 * MOST_BYTES);

    static String tooLarge(int mostBytes) {
        return "the body is over the limit of " + mostBytes + " bytes; send less in one request";
    }

    /** The body counts against the shared limit until {@code answer} returns. */
    HttpResponse<byte[]> read(HttpRequest<?> request, Function<byte[], HttpResponse<byte[]>> answer) {
        long declared = request.getContentLength();
        if (declared > MOST_BYTES) {
            throw new HttpStatusException(HttpStatus.REQUEST_ENTITY_TOO_LARGE, tooLarge(MOST_BYTES));
        }
        int charge = (int) Math.max(LEAST_CHARGE, declared < 0 ? MOST_BYTES / 4 : declared);
        if (!budget.tryAcquire(charge)) {
            return Answers.refusal(HttpStatus.TOO_MANY_REQUESTS, "too many requests are being read; try again shortly");
        }
        try {
            return answer.apply(bytes(request, MOST_BYTES));
        } finally {
            budget.release(charge);
        }
    }

    static byte[] bytes(HttpRequest<?> request, int mostBytes) {
        try (InputStream in = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
            byte[] body = in.readNBytes(mostBytes + 1);
            if (body.length <= mostBytes) {
                return body;
            }
        } catch (IOException | ContentLengthExceededException cut) {
            if (!(cut instanceof ContentLengthExceededException
                    || cut.getCause() instanceof ContentLengthExceededException)) {
                throw new HttpStatusException(HttpStatus.BAD_REQUEST, "the body ended early; send it again");
            }
        }
        throw new HttpStatusException(HttpStatus.REQUEST_ENTITY_TOO_LARGE, tooLarge(mostBytes));
    }
}

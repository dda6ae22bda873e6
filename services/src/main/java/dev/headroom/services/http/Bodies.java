package dev.headroom.services.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Reads request bodies as they were sent, whatever type they claim, within a limit for each and for all at once. */
@Singleton
final class Bodies {
    static final int MOST_BYTES = 32 << 20;
    /** What a small request is counted as, which also bounds the threads that wait on slow senders. */
    private static final int LEAST_CHARGE = 512 << 10;

    /** A body is held as bytes, as text and as events, which with the collector's slack is about this many times its size. */
    private static final int HEAP_PER_BYTE = 24;

    private final Semaphore budget = new Semaphore((int) Math.max(
            MOST_BYTES + 16 * LEAST_CHARGE,
            Math.min(4 * MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE)));

    static String tooLarge(int mostBytes) {
        return "the body is over the limit of " + mostBytes + " bytes; send less in one request";
    }

    /** The body counts against the shared limit until {@code answer} returns; a chunked one, as it comes in. */
    HttpResponse<byte[]> read(HttpRequest<?> request, Function<byte[], HttpResponse<byte[]>> answer) {
        long declared = request.getContentLength();
        if (declared > MOST_BYTES) {
            throw new HttpStatusException(HttpStatus.REQUEST_ENTITY_TOO_LARGE, tooLarge(MOST_BYTES));
        }
        int[] charged = {0};
        IntConsumer reach = size -> {
            int more = Math.max(size, LEAST_CHARGE) - charged[0];
            if (more > 0 && !budget.tryAcquire(more)) {
                throw new HttpStatusException(
                        HttpStatus.TOO_MANY_REQUESTS, "too many requests are being read; try again shortly");
            }
            charged[0] += Math.max(more, 0);
        };
        try {
            reach.accept((int) declared);
            return answer.apply(bytes(request, MOST_BYTES, reach));
        } finally {
            budget.release(charged[0]);
        }
    }

    static byte[] bytes(HttpRequest<?> request, int mostBytes) {
        return bytes(request, mostBytes, size -> {});
    }

    private static byte[] bytes(HttpRequest<?> request, int mostBytes, IntConsumer reach) {
        try (InputStream in = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            while (body.size() <= mostBytes) {
                byte[] part = in.readNBytes(LEAST_CHARGE);
                if (part.length == 0) {
                    return body.toByteArray();
                }
                reach.accept(Math.min(mostBytes, body.size() + part.length));
                body.writeBytes(part);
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

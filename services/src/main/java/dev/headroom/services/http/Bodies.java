package dev.headroom.services.http;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.text.Text;
import io.micronaut.http.HttpHeaders;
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
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads request bodies as they were sent, whatever type they claim, within a limit for each and for all at once. */
@Singleton
public final class Bodies {
    static final int MOST_BYTES = 32 << 20;
    /** What a small request is counted as, which also bounds the threads that wait on slow senders. */
    private static final int LEAST_CHARGE = 512 << 10;

    /** A body is held as bytes, as text and as events, which with the collector's slack is about this many times its size. */
    private static final int HEAP_PER_BYTE = 24;

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([^\";\\s]+)");

    private final Semaphore budget = new Semaphore((int) Math.max(
            MOST_BYTES + 16 * LEAST_CHARGE,
            Math.min(4 * MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE)));

    static String tooLarge(int mostBytes) {
        return "the body is over the limit of " + mostBytes + " bytes; send less in one request";
    }

    /** The body counts against the shared limit until {@code answer} returns; a chunked one, as it comes in. */
    public HttpResponse<byte[]> read(HttpRequest<?> request, Function<byte[], HttpResponse<byte[]>> answer) {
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

    /** In the character set that the request names, or else as a file would be read. */
    static String text(HttpRequest<?> request, byte[] body) {
        Optional<Charset> stated = statedCharset(request);
        try {
            // Clients name UTF-8 out of habit, so it is told from the bytes, as is any set that a byte-order mark
            // gives.
            return stated.isEmpty() || stated.get().name().startsWith("UTF-")
                    ? Text.decode(body)
                    : stated.get().newDecoder().decode(ByteBuffer.wrap(body)).toString();
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(
                    "the body", "is not in " + stated.get() + ", as its Content-Type says; correct the charset there");
        }
    }

    static Optional<Charset> statedCharset(HttpRequest<?> request) {
        Matcher named =
                CHARSET.matcher(Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.CONTENT_TYPE), ""));
        try {
            return named.find() ? Optional.of(Charset.forName(named.group(1))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("the charset of Content-Type", named.group(1), "send UTF-8");
        }
    }

    static void requireFit(Topic topic, List<byte[]> events) {
        for (int i = 0; i < events.size(); i++) {
            if (events.get(i).length > topic.largestValueBytes()) {
                throw new HttpStatusException(
                        HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                        "event %d is %d bytes, and this topic takes %d at most. Nothing was sent"
                                .formatted(i + 1, events.get(i).length, topic.largestValueBytes()));
            }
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

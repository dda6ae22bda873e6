package dev.headroom.services.connect.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.headroom.planning.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Makes requests whose whole answer has a limit of time and of size, and follows no redirect. */
final class BoundedCalls {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();
    private final Duration patience;
    private final int mostBytes;

    BoundedCalls(Duration patience, int mostBytes) {
        this.patience = patience;
        this.mostBytes = mostBytes;
    }

    Reply call(HttpRequest request) {
        String server = request.uri().getRawAuthority();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> tooLarge = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> answer =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> {
                    if (body.size() <= mostBytes) {
                        part.ifPresent(body::writeBytes);
                    } else {
                        tooLarge.cancel(false);
                    }
                }));
        try {
            CompletableFuture.anyOf(answer, tooLarge).get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new RemoteFailure(server + " did not answer within " + patience.toSeconds() + " s");
        } catch (ExecutionException e) {
            if (body.size() <= mostBytes) {
                throw new RemoteFailure(server + " cannot be reached: " + cause(e));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RemoteFailure("stopped while waiting for " + server);
        } finally {
            answer.cancel(true);
        }
        if (body.size() > mostBytes) {
            throw new RemoteFailure(server + " sent an answer of over " + mostBytes + " bytes; ask for less at once");
        }
        return new Reply(answer.join().statusCode(), answer.join().headers(), json(body.toByteArray()));
    }

    private static String cause(ExecutionException failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return cause instanceof SSLException
                ? "TLS failed (" + cause.getMessage()
                        + "); for a private authority, give Java its certificate with -Djavax.net.ssl.trustStore"
                : cause.getClass().getSimpleName();
    }

    private static JsonNode json(byte[] body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}

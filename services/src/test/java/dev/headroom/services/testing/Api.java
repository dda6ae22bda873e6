package dev.headroom.services.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.awaitility.Awaitility;

/**
 * A service's HTTP routes, as an outside client sees them. Every answer is held to the OpenAPI file.
 * Headers are given as name, value, name, value.
 */
public record Api(URI url, HttpClient client) {
    private static final HttpClient PLAIN =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public Api(URI url) {
        this(url, PLAIN);
    }

    public HttpResponse<String> get(String path, String... headers) {
        return send(request(path, headers));
    }

    public HttpResponse<String> post(String path, String body, String... headers) {
        return send(request(path, headers).POST(BodyPublishers.ofString(body)));
    }

    public HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path)).timeout(KafkaTopic.PATIENCE);
        return headers.length == 0 ? request : request.headers(headers);
    }

    public HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> answer = client.send(request.build(), BodyHandlers.ofString());
            String type = answer.headers().firstValue("Content-Type").orElse("");
            assertThat(Described.faults(
                            answer.request().method(),
                            answer.uri().getRawPath(),
                            answer.statusCode(),
                            type,
                            answer.body()))
                    .as("%s against the OpenAPI file", answer)
                    .isEmpty();
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Waits until {@code path} answers with {@code status}, and returns that answer's body. */
    public JsonNode await(String path, int status, String... headers) {
        return KafkaTopic.json(Awaitility.await(path + " answering " + status)
                .atMost(KafkaTopic.PATIENCE)
                .pollInterval(Duration.ofMillis(200))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(() -> get(path, headers), answer -> answer.statusCode() == status)
                .body());
    }

    /** The sum of the series whose lines start with {@code prefix}. */
    public double metric(String prefix) {
        return get("/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    public void awaitReady() {
        await("/health/readiness", 200);
    }
}

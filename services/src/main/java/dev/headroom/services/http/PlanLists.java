package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.export.AllocationSheets;
import dev.headroom.services.export.DispatchSheets;
import dev.headroom.services.export.ExportFormat;
import dev.headroom.services.export.ScheduleSheets;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Sends plans as a JSON list, at the reader's pace, or as a file of tables. */
@Singleton
final class PlanLists {
    private static final int MOST_EXPORTS = 4;

    private final Scheduler threads;
    private final Semaphore exports = new Semaphore(MOST_EXPORTS);

    PlanLists(@Named(TaskExecutors.IO) ExecutorService threads) {
        this.threads = Schedulers.fromExecutor(threads, true);
    }

    static @Nullable ExportFormat format(HttpRequest<?> request) {
        String name = request.getParameters().get("format");
        return name == null
                ? null
                : ExportFormat.named(name)
                        .orElseThrow(() -> new InvalidInputException("format", name, "give json, csv or xlsx"));
    }

    /** With a {@code format}, the answer is a download that is called after its topic and {@code name}. */
    MutableHttpResponse<Publisher<byte[]>> answer(
            Topic topic, Stream<String> plans, @Nullable ExportFormat format, String name, ZoneId zone) {
        MutableHttpResponse<Publisher<byte[]>> answer = format == null || format == ExportFormat.JSON
                ? HttpResponse.ok(list(plans)).contentType(MediaType.APPLICATION_JSON_TYPE)
                : streamed(HttpResponse.ok(file(topic, plans, format, zone)).contentType(format.mediaType()));
        if (format != null) {
            String file = (topic.name().toLowerCase(Locale.ROOT) + "-" + name).replaceAll("[^\\w.-]", "_") + "."
                    + format.ending();
            answer.header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + file + "\"");
        }
        return answer.header(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    /** A route's answers must have one type, or Micronaut would take the parts of a list for entries of its own. */
    static MutableHttpResponse<Publisher<byte[]>> streamed(MutableHttpResponse<byte[]> whole) {
        byte[] body = requireNonNull(whole.body());
        return whole.body(Flux.just(body));
    }

    private Publisher<byte[]> list(Stream<String> plans) {
        Flux<byte[]> entries =
                Flux.fromStream(plans).index((place, json) -> ((place == 0 ? "" : ",") + json).getBytes(UTF_8));
        return Flux.concat(Flux.just(new byte[] {'['}), entries, Flux.just(new byte[] {']', '\n'}))
                .subscribeOn(threads);
    }

    private byte[] file(Topic topic, Stream<String> plans, ExportFormat format, ZoneId zone) {
        if (!exports.tryAcquire()) {
            throw new HttpStatusException(
                    HttpStatus.TOO_MANY_REQUESTS, MOST_EXPORTS + " exports are being made; try again shortly");
        }
        try {
            return format.write(plans.map(JsonText::parse), read -> switch (topic) {
                case SCHEDULES -> ScheduleSheets.of(read, zone);
                case ALLOCATIONS -> AllocationSheets.of(read, zone);
                default -> DispatchSheets.of(read, zone);
            });
        } finally {
            exports.release();
        }
    }
}

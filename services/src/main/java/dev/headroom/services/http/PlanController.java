package dev.headroom.services.http;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.view.Output;
import dev.headroom.services.view.OutputView;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import jakarta.inject.Named;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The published plans, exactly as they stand on their topics. */
@Controller("/api")
@Produces(MediaType.ALL)
@Secured(Roles.READ)
@ExecuteOn(TaskExecutors.IO)
final class PlanController {
    private static final int MOST_DISPATCHES = 1000;

    private final OutputView view;
    private final Scheduler threads;

    PlanController(OutputView view, @Named(TaskExecutors.IO) ExecutorService threads) {
        this.view = view;
        this.threads = Schedulers.fromExecutor(threads, true);
    }

    @Get("/schedules/{clinic}/{+shift}")
    HttpResponse<byte[]> schedule(HttpRequest<?> request) {
        return one(Topic.SCHEDULES, key(request), "no schedule has been published for that clinic and shift");
    }

    @Get("/progress/{clinic}/{+shift}")
    HttpResponse<byte[]> progress(HttpRequest<?> request) {
        return one(Topic.PROGRESS, key(request), "that clinic has no such shift, or the shift has not begun");
    }

    @Get("/allocations/{clinic}/{+list}")
    HttpResponse<byte[]> allocation(HttpRequest<?> request) {
        return one(Topic.ALLOCATIONS, key(request), "no allocation has been published for that clinic and list");
    }

    @Get("/allocation-scores/{clinic}/{+list}")
    HttpResponse<byte[]> allocationScore(HttpRequest<?> request) {
        return one(Topic.SURGERY_SCORES, key(request), "no room of that clinic and list has all its outcomes yet");
    }

    /** Soonest first. With no {@code from}, it starts at the interval that is under way. */
    @Get("/dispatches/{grid}")
    HttpResponse<Publisher<byte[]>> dispatches(
            HttpRequest<?> request, @QueryValue Optional<String> from, @QueryValue Optional<String> limit) {
        int most = limit.map(PlanController::count).orElse(MOST_DISPATCHES);
        requireCaughtUp(view);
        String prefix = key(request);
        if (view.list(Topic.DISPATCHES, prefix, "", 1).isEmpty()) {
            String missing = view.find(Topic.GRID_ESTIMATES, parts(request).get(3))
                    .map(json -> Fields.parse(json).optionalText("message"))
                    .map(message -> ": " + message)
                    .orElse("");
            throw new HttpStatusException(
                    HttpStatus.NOT_FOUND, "no dispatch has been published for that grid" + missing);
        }
        Instant since = from.map(PlanController::instant).orElseGet(Instant::now);
        // Keys are instants in UTC, which sort as text once their fractions of a second are left off.
        String first = since.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "");
        String start = view.last(Topic.DISPATCHES, prefix, first)
                .filter(dispatch -> endOf(dispatch).isAfter(since))
                .map(dispatch -> dispatch.key().substring(prefix.length()))
                .orElse(first);
        Flux<byte[]> entries = values(prefix, start)
                .take(most)
                .index((place, json) -> ((place == 0 ? "" : ",") + json).getBytes(StandardCharsets.UTF_8));
        Publisher<byte[]> list = Flux.concat(Flux.just(new byte[] {'['}), entries, Flux.just(new byte[] {']', '\n'}))
                .subscribeOn(threads);
        return HttpResponse.ok(list)
                .contentType(MediaType.APPLICATION_JSON_TYPE)
                .header(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    /** One at a time, at the reader's pace: a thousand dispatches of a large grid would not fit in the heap. */
    private Flux<String> values(String prefix, String start) {
        return Flux.generate(() -> start, (from, sink) -> {
            List<Output> next = view.list(Topic.DISPATCHES, prefix, from, 1);
            if (next.isEmpty()) {
                sink.complete();
                return from;
            }
            sink.next(String.valueOf(next.get(0).json()));
            return next.get(0).key().substring(prefix.length()) + "\0";
        });
    }

    /** Until then an answer could be a revision older than one that another instance has given. */
    static void requireCaughtUp(OutputView view) {
        if (!view.isCaughtUp()) {
            throw new UnavailableException("the published plans are still being read from Kafka; try again shortly");
        }
    }

    private HttpResponse<byte[]> one(Topic topic, String key, String absent) {
        requireCaughtUp(view);
        return view.find(topic, key)
                .map(json -> Answers.json(HttpStatus.OK, json))
                .orElseGet(() -> Answers.refusal(HttpStatus.NOT_FOUND, absent));
    }

    /** The output key that /api/KIND/SITE/REST names. */
    private static String key(HttpRequest<?> request) {
        List<String> parts = parts(request);
        return Topic.key(parts.get(3), parts.size() > 4 ? parts.get(4) : "");
    }

    /** Micronaut's own variables would read a + in an id as a space. */
    private static List<String> parts(HttpRequest<?> request) {
        return Stream.of(request.getUri().getRawPath().split("/", 5))
                .map(part -> URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
    }

    private static Instant endOf(Output dispatch) {
        return Fields.parse(String.valueOf(dispatch.json())).instant("end");
    }

    private static int count(String text) {
        int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (count < 1 || count > MOST_DISPATCHES) {
            throw new InvalidInputException("limit", text, "give a whole number from 1 to " + MOST_DISPATCHES);
        }
        return count;
    }

    private static Instant instant(String text) {
        // An unescaped + in a query arrives as a space.
        return Fields.of(Answers.object().put("from", text.replace(' ', '+'))).instant("from");
    }
}

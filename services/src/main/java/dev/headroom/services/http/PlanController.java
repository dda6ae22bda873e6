package dev.headroom.services.http;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.view.Output;
import dev.headroom.services.view.OutputView;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The published plans, exactly as they stand on their topics. */
@Controller("/api")
@Produces(MediaType.ALL)
@Secured(Roles.READ)
@ExecuteOn(TaskExecutors.IO)
final class PlanController {
    private static final int MOST_DISPATCHES = 1000;

    private final OutputView view;

    PlanController(OutputView view) {
        this.view = view;
    }

    @Get("/schedules/{clinic}/{+shift}")
    HttpResponse<byte[]> schedule(HttpRequest<?> request) {
        return one(Topic.SCHEDULES, key(request), "no schedule has been published for that clinic and shift");
    }

    @Get("/allocations/{clinic}/{+list}")
    HttpResponse<byte[]> allocation(HttpRequest<?> request) {
        return one(Topic.ALLOCATIONS, key(request), "no allocation has been published for that clinic and list");
    }

    /** Soonest first. With no {@code from}, it starts at the interval that is under way. */
    @Get("/dispatches/{grid}")
    HttpResponse<byte[]> dispatches(
            HttpRequest<?> request, @QueryValue Optional<String> from, @QueryValue Optional<String> limit) {
        int most = limit.map(PlanController::count).orElse(MOST_DISPATCHES);
        requireCaughtUp(view);
        String prefix = key(request);
        if (view.list(Topic.DISPATCHES, prefix, "", 1).isEmpty()) {
            return Answers.refusal(HttpStatus.NOT_FOUND, "no dispatch has been published for that grid");
        }
        Instant since = from.map(PlanController::instant).orElseGet(Instant::now);
        // Keys are instants in UTC, which sort as text once their fractions of a second are left off.
        String first = since.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "");
        Stream<Output> underWay = view.last(Topic.DISPATCHES, prefix, first).stream()
                .filter(dispatch -> endOf(dispatch).isAfter(since));
        List<Output> later = view.list(Topic.DISPATCHES, prefix, first, most);
        return Answers.json(
                HttpStatus.OK,
                Stream.concat(underWay, later.stream())
                        .limit(most)
                        .map(Output::json)
                        .collect(Collectors.joining(",", "[", "]")));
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

    /** The output key that /api/KIND/SITE/REST names. Micronaut's own variables would read a + in an id as a space. */
    private static String key(HttpRequest<?> request) {
        List<String> parts = Stream.of(request.getUri().getRawPath().split("/", 5))
                .map(part -> URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
        return Topic.key(parts.get(3), parts.size() > 4 ? parts.get(4) : "");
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

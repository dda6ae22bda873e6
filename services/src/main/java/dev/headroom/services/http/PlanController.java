package dev.headroom.services.http;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.settings.Zones;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.export.Days;
import dev.headroom.services.export.ExportFormat;
import dev.headroom.services.view.OutputView;
import dev.headroom.services.view.SitePlans;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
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
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** The published plans, exactly as they stand on their topics, or as tables. */
@Controller("/api")
@Produces(MediaType.ALL)
@Secured(Roles.READ)
@ExecuteOn(TaskExecutors.IO)
final class PlanController {
    private static final int MOST_DISPATCHES = 1000;

    private final OutputView view;
    private final Settings settings;
    private final PlanWaits waits;
    private final PlanLists lists;

    PlanController(OutputView view, Settings settings, PlanWaits waits, PlanLists lists) {
        this.view = view;
        this.settings = settings;
        this.waits = waits;
        this.lists = lists;
    }

    @Get("/schedules/{clinic}/{+shift}")
    HttpResponse<Publisher<byte[]>> schedule(HttpRequest<?> request) {
        return plan(request, Topic.SCHEDULES, "no schedule has been published for that clinic and shift");
    }

    @Get("/schedules/{clinic}")
    HttpResponse<Publisher<byte[]>> schedules(HttpRequest<?> request) {
        return day(request, Topic.SCHEDULES, "no schedule has been published for that clinic");
    }

    @Get("/progress/{clinic}/{+shift}")
    HttpResponse<byte[]> progress(HttpRequest<?> request) {
        return one(request, Topic.PROGRESS, "that clinic has no such shift, or the shift has not begun");
    }

    @Get("/allocations/{clinic}/{+list}")
    HttpResponse<Publisher<byte[]>> allocation(HttpRequest<?> request) {
        return plan(request, Topic.ALLOCATIONS, "no allocation has been published for that clinic and list");
    }

    @Get("/allocations/{clinic}")
    HttpResponse<Publisher<byte[]>> allocations(HttpRequest<?> request) {
        return day(request, Topic.ALLOCATIONS, "no allocation has been published for that clinic");
    }

    @Get("/allocation-scores/{clinic}/{+list}")
    HttpResponse<byte[]> allocationScore(HttpRequest<?> request) {
        return one(request, Topic.SURGERY_SCORES, "no room of that clinic and list has all its outcomes yet");
    }

    /** Soonest first. With neither {@code day} nor {@code from}, it starts at the interval that is under way. */
    @Get("/dispatches/{grid}")
    HttpResponse<Publisher<byte[]>> dispatches(
            HttpRequest<?> request, @QueryValue Optional<String> from, @QueryValue Optional<String> limit) {
        String grid = parts(request).get(3);
        ZoneId zone = zone(request, settings.forGrid(grid).zone());
        String day = request.getParameters().get("day");
        if (day != null && from.isPresent()) {
            throw new InvalidInputException("from", from.get(), "give either day or from");
        }
        LocalDate date = day == null ? null : Days.parse("day", day, zone);
        long most = limit.map(PlanController::count).orElse(date == null ? MOST_DISPATCHES : Integer.MAX_VALUE);
        Instant since = from.map(PlanController::instant).orElseGet(Instant::now);
        SitePlans plans = new SitePlans(view, Topic.DISPATCHES, grid);
        return list(
                request,
                plans,
                () -> (date == null ? plans.since(since) : plans.on(date, zone)).limit(most),
                date == null ? LocalDate.ofInstant(since, zone) : date,
                zone,
                () -> "no dispatch has been published for that grid"
                        + view.find(Topic.GRID_ESTIMATES, grid)
                                .map(json -> Fields.parse(json).optionalText("message"))
                                .map(message -> ": " + message)
                                .orElse(""));
    }

    /** Until then an answer could be a revision older than one that another instance has given. */
    static void requireCaughtUp(OutputView view) {
        if (!view.isCaughtUp()) {
            throw new UnavailableException("the published plans are still being read from Kafka; try again shortly");
        }
    }

    private HttpResponse<Publisher<byte[]>> day(HttpRequest<?> request, Topic topic, String absent) {
        String clinic = parts(request).get(3);
        ZoneId zone = zone(request, settings.forClinic(clinic).zone());
        LocalDate date = Days.parse(
                "day", Objects.requireNonNullElse(request.getParameters().get("day"), "tomorrow"), zone);
        SitePlans plans = new SitePlans(view, topic, clinic);
        return list(request, plans, () -> plans.on(date, zone), date, zone, () -> absent);
    }

    private HttpResponse<Publisher<byte[]>> list(
            HttpRequest<?> request,
            SitePlans plans,
            Supplier<Stream<String>> chosen,
            LocalDate date,
            ZoneId zone,
            Supplier<String> absent) {
        ExportFormat format = PlanLists.format(request);
        return waits.answer(
                request,
                new PlanWaits.Wanted(plans.topic(), plans.site(), null),
                plans::exist,
                () -> lists.answer(plans.topic(), chosen.get(), format, plans.site() + "-" + date, zone),
                absent);
    }

    private HttpResponse<Publisher<byte[]>> plan(HttpRequest<?> request, Topic topic, String absent) {
        List<String> parts = parts(request);
        String key = key(request);
        ExportFormat format = PlanLists.format(request);
        return waits.answer(
                request,
                new PlanWaits.Wanted(topic, parts.get(3), parts.get(4)),
                () -> view.find(topic, key).isPresent(),
                () -> format == null || format == ExportFormat.JSON
                        ? PlanLists.streamed(one(request, topic, absent))
                        : lists.answer(
                                topic,
                                view.find(topic, key).stream(),
                                format,
                                key,
                                zone(request, settings.forClinic(parts.get(3)).zone())),
                () -> absent + "; if it was sent, it has started already, or the rejections say why not");
    }

    private MutableHttpResponse<byte[]> one(HttpRequest<?> request, Topic topic, String absent) {
        requireCaughtUp(view);
        return view.find(topic, key(request))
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

    private static ZoneId zone(HttpRequest<?> request, @Nullable ZoneId own) {
        ZoneId zone = Zones.read(
                Fields.of(Answers.object().put("zone", request.getParameters().get("zone"))), own);
        return zone == null ? ZoneId.of("UTC") : zone;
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

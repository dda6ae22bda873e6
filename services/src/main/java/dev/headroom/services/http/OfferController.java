package dev.headroom.services.http;

import dev.headroom.model.Deadline;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.offers.ClinicDiary;
import dev.headroom.planning.offers.OfferRequest;
import dev.headroom.planning.offers.Offers;
import dev.headroom.planning.offers.ProviderLengths;
import dev.headroom.planning.offers.SlotTemplate;
import dev.headroom.planning.offers.TemplateRequest;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.text.Text;
import dev.headroom.planning.whatif.Rehearsal;
import dev.headroom.planning.whatif.WhatIfRequest;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.view.OutputView;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Times to offer, templates and what-ifs. None changes anything. A request past the limit of those at once is refused, not queued. */
@Controller("/api")
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class OfferController {
    private static final int MOST_BYTES = 16 << 10;
    private static final int MOST_AT_ONCE = 16;
    private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

    /** Each takes up to four solves. */
    private static final int MOST_WHAT_IFS_AT_ONCE = 2;

    private static final Duration WHAT_IF_TIME_LIMIT = Duration.ofSeconds(15);

    private record Slots(int most, Semaphore free) {
        Slots(int most) {
            this(most, new Semaphore(most));
        }
    }

    private final Slots searches = new Slots(MOST_AT_ONCE);
    private final Slots whatIfs = new Slots(MOST_WHAT_IFS_AT_ONCE);
    private final Settings settings;
    private final OutputView view;

    OfferController(Settings settings, OutputView view) {
        this.settings = settings;
        this.view = view;
    }

    @Post(uri = "/offers", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> offers(HttpRequest<?> request) {
        return answer(
                searches,
                request,
                OfferRequest::from,
                (asked, store) -> Offers.find(asked, store, settings, Instant.now(), Deadline.after(TIME_LIMIT)));
    }

    @Post(uri = "/templates", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> template(HttpRequest<?> request) {
        record Asked(String clinic, String provider, TemplateRequest template) {}
        return answer(
                searches,
                request,
                fields -> new Asked(fields.id("clinic"), fields.id("provider"), TemplateRequest.from(fields)),
                (asked, store) -> {
                    ClinicSettings clinic = settings.forClinic(asked.clinic);
                    ProviderLengths lengths = new ClinicDiary(store, asked.clinic, clinic)
                            .lengths(asked.provider)
                            .orElse(ProviderLengths.NONE);
                    return SlotTemplate.of(asked.provider, lengths, asked.template, clinic, Deadline.after(TIME_LIMIT));
                });
    }

    @Post(uri = "/what-if", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> whatIf(HttpRequest<?> request) {
        return answer(whatIfs, request, WhatIfRequest::from, (asked, store) -> {
            PlanController.requireCaughtUp(view);
            PublishedSchedule published =
                    view.schedule(Topic.key(asked.clinic(), asked.shift())).orElse(null);
            return new Rehearsal(
                            asked.clinic(),
                            asked.shift(),
                            store,
                            published,
                            settings.forClinic(asked.clinic()),
                            Instant.now())
                    .with(asked, Deadline.after(WHAT_IF_TIME_LIMIT));
        });
    }

    private <T> HttpResponse<byte[]> answer(
            Slots slots,
            HttpRequest<?> request,
            Function<Fields, T> reader,
            BiFunction<T, ClinicDiary.Store, Object> work) {
        if (!slots.free.tryAcquire()) {
            return Answers.refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "the limit of " + slots.most + " such requests at once is reached; try again shortly");
        }
        try {
            T asked = Fields.strictly(JsonText.parse(Text.decode(Bodies.bytes(request, MOST_BYTES))), reader);
            ClinicDiary.Store store = view.offerState()
                    .orElseThrow(() ->
                            new UnavailableException("the shifts are still being read from Kafka; try again shortly"));
            return Answers.json(HttpStatus.OK, Json.MAPPER.valueToTree(work.apply(asked, store)));
        } finally {
            slots.free.release();
        }
    }
}

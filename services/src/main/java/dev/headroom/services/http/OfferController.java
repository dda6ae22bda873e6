package dev.headroom.services.http;

import dev.headroom.model.Deadline;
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

/** Times to offer, and templates. Neither changes anything. A request past the limit of those at once is refused, not queued. */
@Controller("/api")
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class OfferController {
    private static final int MOST_BYTES = 16 << 10;
    private static final int MOST_AT_ONCE = 16;
    private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

    private final Semaphore slots = new Semaphore(MOST_AT_ONCE);
    private final Settings settings;
    private final OutputView view;

    OfferController(Settings settings, OutputView view) {
        this.settings = settings;
        this.view = view;
    }

    @Post(uri = "/offers", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> offers(HttpRequest<?> request) {
        return answer(
                request,
                OfferRequest::from,
                (asked, store) -> Offers.find(asked, store, settings, Instant.now(), Deadline.after(TIME_LIMIT)));
    }

    @Post(uri = "/templates", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> template(HttpRequest<?> request) {
        record Asked(String clinic, String provider, TemplateRequest template) {}
        return answer(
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

    private <T> HttpResponse<byte[]> answer(
            HttpRequest<?> request, Function<Fields, T> reader, BiFunction<T, ClinicDiary.Store, Object> work) {
        if (!slots.tryAcquire()) {
            return Answers.refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "the limit of " + MOST_AT_ONCE + " such requests at once is reached; try again shortly");
        }
        try {
            T asked = Fields.strictly(JsonText.parse(Text.decode(Bodies.bytes(request, MOST_BYTES))), reader);
            ClinicDiary.Store store = view.offerState()
                    .orElseThrow(() ->
                            new UnavailableException("the shifts are still being read from Kafka; try again shortly"));
            return Answers.json(HttpStatus.OK, Json.MAPPER.valueToTree(work.apply(asked, store)));
        } finally {
            slots.release();
        }
    }
}

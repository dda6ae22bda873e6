package dev.headroom.services.firstrun;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.access.Roles;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.demo.SampleSite;
import dev.headroom.services.http.Answers;
import dev.headroom.services.importing.UploadReport;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.time.Instant;

/** Loads a simulated site, so that an empty service has a plan to show. */
@Controller("/api/samples")
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class SampleController {
    private final Settings settings;
    private final EventSender sender;

    private record Loaded(int events, UploadReport.Upcoming upcoming) {}

    SampleController(Settings settings, EventSender sender) {
        this.settings = settings;
        this.sender = sender;
    }

    @Post(uri = "/{name}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> load(@PathVariable String name) {
        SampleSite sample = switch (name) {
            case "hospital" -> SampleSite.hospital(settings, Instant.now());
            case "grid" -> SampleSite.grid(settings, Instant.now());
            default -> throw new InvalidInputException("the sample", name, "give hospital or grid");
        };
        Loaded loaded =
                new Loaded(sample.sendWith(sender), new UploadReport.Upcoming(sample.site(), sample.firstStart()));
        return Answers.json(HttpStatus.OK, Json.MAPPER.valueToTree(loaded));
    }
}

package dev.headroom.services.firstrun;

import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.access.Roles;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.http.Answers;
import dev.headroom.services.http.Bodies;
import dev.headroom.services.importing.Upload;
import dev.headroom.services.importing.UploadFlags;
import dev.headroom.services.importing.UploadReport;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** {@code headroom import} over HTTP: the body is the file, and the query holds the flags. */
@Controller("/api/imports")
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class UploadController {
    private static final int AT_ONCE = 2;

    private final Semaphore places = new Semaphore(AT_ONCE);
    private final Settings settings;
    private final KafkaSettings kafka;
    private final Bodies bodies;

    UploadController(Settings settings, KafkaSettings kafka, Bodies bodies) {
        this.settings = settings;
        this.kafka = kafka;
        this.bodies = bodies;
    }

    @Post(uri = "/{kind}/preview", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> preview(@PathVariable String kind, HttpRequest<?> request) {
        return answer(kind, request, Upload::preview);
    }

    @Post(uri = "/{kind}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> send(@PathVariable String kind, HttpRequest<?> request) {
        return answer(kind, request, upload -> upload.send(kafka));
    }

    private HttpResponse<byte[]> answer(String kind, HttpRequest<?> request, Function<Upload, UploadReport> work) {
        UploadFlags flags = new UploadFlags(kind, request.getParameters().asMap());
        requireFit(request.getContentLength());
        return bodies.read(request, body -> {
            requireFit(body.length);
            if (!places.tryAcquire()) {
                return Answers.refusal(
                        HttpStatus.TOO_MANY_REQUESTS, AT_ONCE + " files are being read already; try again shortly");
            }
            try (Upload upload = new Upload(flags, body, settings)) {
                return Answers.json(HttpStatus.OK, Json.MAPPER.valueToTree(work.apply(upload)));
            } finally {
                places.release();
            }
        });
    }

    private static void requireFit(long bytes) {
        if (bytes > Upload.MOST_BYTES) {
            throw new HttpStatusException(
                    HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                    "the file is over the limit of " + (Upload.MOST_BYTES >> 20)
                            + " MiB; split it, or use headroom import");
        }
    }
}

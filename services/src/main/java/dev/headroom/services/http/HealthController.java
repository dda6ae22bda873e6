package dev.headroom.services.http;

import dev.headroom.services.access.Roles;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.util.Optional;

/** The routes for probes and for Prometheus. Probes carry no token, so theirs tell nothing about any site. */
@Controller
@Produces(MediaType.ALL)
@Secured(SecurityRule.IS_ANONYMOUS)
final class HealthController {
    private final Health health;
    private final PrometheusMeterRegistry meters;

    HealthController(Health health, PrometheusMeterRegistry meters) {
        this.health = health;
        this.meters = meters;
    }

    @Get("/health/liveness")
    HttpResponse<byte[]> liveness() {
        return answer(health.whyDead());
    }

    @Get(uris = {"/health/readiness", "/health"})
    HttpResponse<byte[]> readiness() {
        return answer(health.whyDead().or(health::whyNotReady));
    }

    @Get("/prometheus")
    @Secured(Roles.READ)
    @ExecuteOn(TaskExecutors.IO)
    HttpResponse<String> metrics() {
        return HttpResponse.ok(meters.scrape()).contentType("text/plain; version=0.0.4; charset=utf-8");
    }

    private static HttpResponse<byte[]> answer(Optional<String> trouble) {
        return trouble.isEmpty()
                ? Answers.json(HttpStatus.OK, Answers.object().put("status", "UP"))
                : Answers.json(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        Answers.object().put("status", "DOWN").put("message", trouble.get()));
    }
}

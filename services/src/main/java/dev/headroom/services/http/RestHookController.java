package dev.headroom.services.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.access.Roles;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.FhirServer;
import dev.headroom.services.connect.inbox.Screening;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Put;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/** Answers as a FHIR server would, to a subscription that copies each change to it with PUT and DELETE. */
@Controller
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class RestHookController {
    private static final String FHIR_JSON = "application/fhir+json; charset=UTF-8";

    private final Settings settings;
    private final EventSender sender;
    private final Bodies bodies;

    RestHookController(Settings settings, EventSender sender, Bodies bodies) {
        this.settings = settings;
        this.sender = sender;
        this.bodies = bodies;
    }

    @Put(uri = "/api/events/fhir/{type}/{id}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> update(String type, String id, HttpRequest<?> request) {
        return bodies.read(request, body -> send(Notifications.put(request, type, id, body)));
    }

    @Delete(uri = "/api/events/fhir/{type}/{id}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> delete(String type, String id, HttpRequest<?> request) {
        return send(Notifications.deleted(request, "the path", type + "/" + id));
    }

    /** FHIR clients ask for this before their first request. */
    @Get(uri = "/api/events/fhir/metadata", produces = MediaType.ALL)
    @Secured(SecurityRule.IS_ANONYMOUS)
    HttpResponse<byte[]> capabilities() {
        ObjectNode statement = Answers.object()
                .put("resourceType", "CapabilityStatement")
                .put("status", "active")
                .put("date", LocalDate.now(ZoneOffset.UTC).toString())
                .put("kind", "instance")
                .put("fhirVersion", "4.0.1");
        statement.putObject("implementation").put("description", "Headroom's endpoint for rest-hook subscriptions");
        statement.putArray("format").add("json");
        ArrayNode resources =
                statement.putArray("rest").addObject().put("mode", "server").putArray("resource");
        for (String type : FhirServer.RESOURCES) {
            ArrayNode interactions = resources.addObject().put("type", type).putArray("interaction");
            List.of("update", "delete").forEach(code -> interactions.addObject().put("code", code));
        }
        return HttpResponse.ok(Json.bytes(statement)).contentType(FHIR_JSON);
    }

    /** A bad resource is answered 200 too: at an error, a server would send it for ever, or end the subscription. */
    private HttpResponse<byte[]> send(byte[] record) {
        Bodies.requireFit(Topic.FHIR, List.of(record));
        sender.deliver(Topic.FHIR, EventsController.KEY, List.of(record));
        Screening screening = Screening.of(Topic.FHIR, record, settings);
        ObjectNode outcome = Answers.object().put("resourceType", "OperationOutcome");
        outcome.putArray("issue")
                .addObject()
                .put("severity", screening.isBad() ? "warning" : "information")
                .put("code", screening.isBad() ? "invalid" : "informational")
                .put("diagnostics", screening.words().isEmpty() ? "accepted" : screening.words());
        return HttpResponse.ok(Json.bytes(outcome)).contentType(FHIR_JSON);
    }
}

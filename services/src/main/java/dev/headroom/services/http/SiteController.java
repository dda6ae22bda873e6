package dev.headroom.services.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.access.Gate;
import dev.headroom.services.access.Roles;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the dashboard needs besides the plans: the sites' time zones, and signing in and out. */
@Controller("/api")
@Secured(SecurityRule.IS_ANONYMOUS)
final class SiteController {
    private static final int LONGEST_SIGN_IN_BYTES = 4096;

    private final Settings settings;
    private final Gate gate;

    SiteController(Settings settings, Gate gate) {
        this.settings = settings;
        this.gate = gate;
    }

    @Get("/site")
    @Secured(Roles.READ)
    HttpResponse<byte[]> site(HttpRequest<?> request) {
        ObjectNode site = Answers.object()
                .put("zone", id(settings.zone() == null ? settings.clinic().zone() : settings.zone()));
        ObjectNode zones = site.putObject("zones");
        settings.grids().forEach((grid, own) -> zones.put(grid, id(own.zone())));
        settings.clinics().forEach((clinic, own) -> zones.put(clinic, id(own.zone())));
        return Answers.json(HttpStatus.OK, site.put("signedIn", gate.hasSession(request)));
    }

    @Post(uri = "/session", consumes = MediaType.ALL)
    @ExecuteOn(TaskExecutors.IO)
    HttpResponse<byte[]> signIn(HttpRequest<?> request) {
        return gate.signIn(token(Bodies.bytes(request, LONGEST_SIGN_IN_BYTES)), request)
                .map(cookie -> HttpResponse.<byte[]>noContent().cookie(cookie))
                .orElseGet(() -> Answers.refusal(HttpStatus.UNAUTHORIZED, "that is not the read or the write token"));
    }

    @Delete(uri = "/session", consumes = MediaType.ALL)
    HttpResponse<byte[]> signOut(HttpRequest<?> request) {
        return HttpResponse.<byte[]>noContent().cookie(gate.signOut(request));
    }

    private static String token(byte[] body) {
        try {
            return Fields.parse(body).text("token").strip();
        } catch (InvalidInputException quotingTheBody) {
            throw new InvalidInputException("the body", "holds no token; send {\"token\": \"...\"}");
        }
    }

    private static String id(@Nullable ZoneId zone) {
        return zone == null ? "UTC" : zone.getId();
    }
}

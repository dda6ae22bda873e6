package dev.headroom.services.http.history;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.http.Answers;
import dev.headroom.services.view.OutputView;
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
import java.util.Optional;

/** A schedule's earlier revisions. */
@Controller("/api")
@Produces(MediaType.ALL)
@Secured(Roles.READ)
@ExecuteOn(TaskExecutors.IO)
final class RevisionController {
    private final OutputView view;

    RevisionController(OutputView view) {
        this.view = view;
    }

    @Get("/revisions")
    HttpResponse<byte[]> revisions(@QueryValue Optional<String> clinic, @QueryValue Optional<String> shift) {
        String key = Topic.key(given("clinic", clinic), given("shift", shift));
        if (!view.isCaughtUp()) {
            throw new UnavailableException("the revisions are still being read from Kafka; try again shortly");
        }
        return view.history(key)
                .map(history -> Answers.json(HttpStatus.OK, Json.MAPPER.valueToTree(history)))
                .orElseGet(() -> Answers.refusal(
                        HttpStatus.NOT_FOUND, "no schedule has been published for that clinic and shift"));
    }

    private static String given(String name, Optional<String> value) {
        return value.orElseThrow(
                () -> new InvalidInputException(name, "is missing; ask for /api/revisions?clinic=ID&shift=ID"));
    }
}

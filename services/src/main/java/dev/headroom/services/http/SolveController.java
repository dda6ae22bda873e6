package dev.headroom.services.http;

import dev.headroom.model.Deadline;
import dev.headroom.services.access.Roles;
import dev.headroom.services.config.HttpSettings;
import dev.headroom.services.problem.ProblemSolver;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import jakarta.annotation.PreDestroy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Solves one problem for a caller. A request past the limit of concurrent solves is refused, not queued. */
@Controller
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class SolveController {
    private final Set<Deadline> running = ConcurrentHashMap.newKeySet();
    private final HttpSettings settings;
    private final Bodies bodies;
    private final Semaphore slots;

    SolveController(HttpSettings settings, Bodies bodies) {
        this.settings = settings;
        this.bodies = bodies;
        slots = new Semaphore(settings.concurrentSolves());
    }

    @Post(uri = "/api/solve", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> solve(HttpRequest<?> request) {
        if (!slots.tryAcquire()) {
            return Answers.refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "the limit of " + settings.concurrentSolves() + " solves at once is reached; try again shortly,"
                            + " or raise http.concurrentSolves");
        }
        try {
            return bodies.read(request, this::solveWithinLimit);
        } finally {
            slots.release();
        }
    }

    @PreDestroy
    void stop() {
        running.forEach(Deadline::cancel);
    }

    private HttpResponse<byte[]> solveWithinLimit(byte[] problem) {
        Deadline deadline = Deadline.after(settings.solveTimeLimit());
        running.add(deadline);
        try {
            return Answers.json(
                    HttpStatus.OK, ProblemSolver.solveInline(problem, deadline).json());
        } finally {
            running.remove(deadline);
        }
    }
}

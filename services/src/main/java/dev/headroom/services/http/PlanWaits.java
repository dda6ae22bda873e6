package dev.headroom.services.http;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.view.OutputView;
import dev.headroom.services.view.Settling;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.exceptions.HttpStatusException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** Answers a request for plans that may not be there yet: it waits if asked to, and says when they are being solved. */
@Singleton
final class PlanWaits {
    /** On an answer that a solve under way may soon replace. */
    static final String SOLVING = "Headroom-Solving";

    private static final int LONGEST_WAIT_SECONDS = 60;
    private static final int MOST_WAITING = 64;
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);

    /** Enough to tell a plan that is on its way from one that nothing has asked for. */
    private static final Duration GLANCE = Duration.ofSeconds(1);

    /** With no {@code id}, all of the site's plans. */
    record Wanted(Topic topic, String site, @Nullable String id) {}

    private final OutputView view;
    private final Settling settling;
    private final Semaphore places = new Semaphore(MOST_WAITING);

    PlanWaits(OutputView view, Settling settling) {
        this.view = view;
        this.settling = settling;
    }

    /** {@code absent} says why nothing {@code exists}, where nothing is being solved either. */
    MutableHttpResponse<Publisher<byte[]>> answer(
            HttpRequest<?> request,
            Wanted wanted,
            BooleanSupplier exists,
            Supplier<MutableHttpResponse<Publisher<byte[]>>> found,
            Supplier<String> absent) {
        Duration wait = waitOf(request);
        if (wait == null) {
            PlanController.requireCaughtUp(view);
        }
        boolean solving = (wait == null && exists.getAsBoolean())
                ? settling.isSolving(wanted.topic(), wanted.site(), wanted.id())
                : !settle(wanted, exists, wait);
        PlanController.requireCaughtUp(view);
        if (exists.getAsBoolean()) {
            return solving ? found.get().header(SOLVING, "true") : found.get();
        }
        if (!solving) {
            return PlanLists.streamed(Answers.refusal(HttpStatus.NOT_FOUND, absent.get()));
        }
        // A program that does not know of wait takes anything but a 404 for a plan.
        return PlanLists.streamed(Answers.json(
                        wait == null ? HttpStatus.NOT_FOUND : HttpStatus.ACCEPTED,
                        Answers.object()
                                .put("status", "solving")
                                .put(
                                        "message",
                                        "events are still being taken in or solved, so there is no plan yet; ask again, with ?wait=30 to wait for it"))
                .header(HttpHeaders.RETRY_AFTER, "1"));
    }

    private boolean settle(Wanted wanted, BooleanSupplier exists, @Nullable Duration wait) {
        if (!places.tryAcquire()) {
            if (wait == null) {
                return !settling.isSolving(wanted.topic(), wanted.site(), wanted.id());
            }
            throw new HttpStatusException(
                    HttpStatus.TOO_MANY_REQUESTS, MOST_WAITING + " requests are waiting for plans; try again shortly");
        }
        try {
            Deadline deadline = Deadline.after(wait == null || wait.compareTo(GLANCE) < 0 ? GLANCE : wait);
            // The event that makes the plan may not have been sent yet.
            while (wait != null && !deadline.passed() && !(view.isCaughtUp() && exists.getAsBoolean())) {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            }
            return settling.await(
                    wanted.topic(), wanted.site(), wanted.id(), deadline.passed() ? Deadline.after(GLANCE) : deadline);
        } finally {
            places.release();
        }
    }

    private static @Nullable Duration waitOf(HttpRequest<?> request) {
        String text = request.getParameters().get("wait");
        if (text == null) {
            return null;
        }
        if (!text.matches("\\d{1,2}(\\.\\d{1,3})?") || Double.parseDouble(text) > LONGEST_WAIT_SECONDS) {
            throw new InvalidInputException("wait", text, "give seconds from 0 to " + LONGEST_WAIT_SECONDS);
        }
        return Duration.ofMillis(Math.round(1000 * Double.parseDouble(text)));
    }
}

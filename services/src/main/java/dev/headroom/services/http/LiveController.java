package dev.headroom.services.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.access.Roles;
import dev.headroom.services.view.Output;
import dev.headroom.services.view.OutputView;
import dev.headroom.services.view.Subscription;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.sse.Event;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.security.annotation.Secured;
import jakarta.inject.Named;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Server-sent events: each current output, then {@code ready}, then each change, at the pace that the reader takes. */
@Controller
@Secured(Roles.READ)
final class LiveController {
    private static final int MOST_READERS = 200;
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private final OutputView view;
    private final Scheduler threads;

    LiveController(OutputView view, @Named(TaskExecutors.IO) ExecutorService threads) {
        this.view = view;
        this.threads = Schedulers.fromExecutor(threads, true);
    }

    @Get(uri = "/api/live", produces = MediaType.TEXT_EVENT_STREAM)
    HttpResponse<Publisher<Event<String>>> live() {
        PlanController.requireCaughtUp(view);
        if (view.subscribers() >= MOST_READERS) {
            throw new HttpStatusException(
                    HttpStatus.TOO_MANY_REQUESTS, MOST_READERS + " live readers are connected; close one");
        }
        Publisher<Event<String>> events = Flux.using(view::subscribe, this::events, Subscription::close);
        // The second header keeps nginx from holding events back.
        return HttpResponse.ok(events).header("Cache-Control", "no-store").header("X-Accel-Buffering", "no");
    }

    private Flux<Event<String>> events(Subscription subscription) {
        return Flux.<Event<String>, Boolean>generate(() -> false, (ready, sink) -> {
                    if (!ready && subscription.isPastSnapshot()) {
                        sink.next(Event.of("{}").name("ready"));
                        return true;
                    }
                    emitNext(subscription, sink);
                    return ready;
                })
                .subscribeOn(threads);
    }

    private static void emitNext(Subscription subscription, SynchronousSink<Event<String>> sink) {
        try {
            Output output = subscription.next(HEARTBEAT);
            if (subscription.isClosed()) {
                sink.complete();
            } else {
                sink.next(output == null ? Event.of("{}").name("heartbeat") : event(output));
            }
        } catch (InterruptedException | UnavailableException stopping) {
            sink.complete();
        }
    }

    private static Event<String> event(Output output) {
        ObjectNode data = Answers.object().put("key", output.key());
        if (output.json() == null) {
            data.putNull("value");
        } else if (output.topic() == Topic.REJECTED) {
            // A refused record may hold anything, a patient's name included, so it stays in Kafka.
            data.set("value", ((ObjectNode) JsonText.parse(output.json())).without("payload"));
        } else {
            data.putRawValue("value", new RawValue(output.json()));
        }
        return Event.of(data.toString()).name(output.topic().topicName());
    }
}

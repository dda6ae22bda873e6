package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.text.Text;
import dev.headroom.services.access.Roles;
import dev.headroom.services.broker.EventSender;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.util.Arrays;
import java.util.List;

/** Puts events on an input topic. They are judged there like any others, so a bad one ends in headroom.rejected. */
@Controller
@Secured(Roles.WRITE)
@ExecuteOn(TaskExecutors.IO)
final class EventsController {
    private static final List<Topic> INPUTS = Arrays.stream(Topic.values())
            .filter(topic -> topic.isInput() && topic != Topic.EHR)
            .toList();
    /** One key is one partition, so of two versions sent in the same millisecond the later still wins. */
    private static final String KEY = "http";

    private final EventSender sender;
    private final Bodies bodies;

    EventsController(EventSender sender, Bodies bodies) {
        this.sender = sender;
        this.bodies = bodies;
    }

    @Post(uri = "/api/events/{+topic}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> send(String topic, HttpRequest<?> request) {
        Topic input = input(topic);
        return bodies.read(request, body -> {
            List<byte[]> events = events(input, Text.decode(body));
            sender.deliver(input.topicName(), KEY, events);
            return Answers.json(
                    HttpStatus.OK,
                    Answers.object().put("topic", input.topicName()).put("accepted", events.size()));
        });
    }

    /** By its whole name, or by an ending such as {@code visits} or {@code clinic.visits}. */
    private static Topic input(String name) {
        List<String> names = INPUTS.stream().map(Topic::topicName).toList();
        return INPUTS.stream()
                .filter(topic -> ("." + topic.topicName()).endsWith("." + name))
                .findFirst()
                .orElseThrow(() -> new HttpStatusException(
                        HttpStatus.NOT_FOUND,
                        new InvalidInputException("topic", name, Spelling.choose(name, names)).getMessage()));
    }

    private static List<byte[]> events(Topic topic, String text) {
        List<byte[]> events =
                topic == Topic.HL7 && !text.isBlank() ? List.of(text.getBytes(UTF_8)) : EventBatch.split(text);
        for (int i = 0; i < events.size(); i++) {
            if (events.get(i).length > topic.largestValueBytes()) {
                throw new HttpStatusException(
                        HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                        "event %d is %d bytes, and this topic takes %d at most. Nothing was sent"
                                .formatted(i + 1, events.get(i).length, topic.largestValueBytes()));
            }
        }
        return events;
    }
}

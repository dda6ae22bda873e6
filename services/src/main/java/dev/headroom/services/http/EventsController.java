package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.hl7.Hl7Charsets;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.text.Text;
import dev.headroom.services.access.Roles;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.connect.inbox.Hl7Inbox;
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
    static final String KEY = "http";

    private final TopicNames names;
    private final EventSender sender;
    private final Hl7Inbox inbox;
    private final Bodies bodies;

    EventsController(KafkaSettings kafka, EventSender sender, Hl7Inbox inbox, Bodies bodies) {
        this.names = kafka.topics();
        this.sender = sender;
        this.inbox = inbox;
        this.bodies = bodies;
    }

    @Post(uri = "/api/events/{+topic}", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> send(String topic, HttpRequest<?> request) {
        Topic input = input(topic);
        return bodies.read(request, body -> {
            ObjectNode answer = Answers.object().put("topic", names.of(input));
            if (input == Topic.HL7) {
                return Answers.json(
                        HttpStatus.OK, answer.put("accepted", 1).put("ack", Text.decode(acknowledge(request, body))));
            }
            List<byte[]> events = input == Topic.FHIR
                    ? Notifications.posted(request, body)
                    : EventBatch.split(Bodies.text(request, body));
            Bodies.requireFit(input, events);
            sender.deliver(input, KEY, events);
            return Answers.json(HttpStatus.OK, answer.put("accepted", events.size()));
        });
    }

    /** For senders of HL7 over HTTP, which expect the ACK alone. */
    @Post(uri = "/api/hl7", consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<byte[]> sendHl7(HttpRequest<?> request) {
        return bodies.read(
                request,
                body -> HttpResponse.ok(Text.decode(acknowledge(request, body)).getBytes(UTF_8))
                        .contentType("application/hl7-v2; charset=UTF-8"));
    }

    /** The bytes go on as they are, for MSH-18 to say what they mean, unless the request says so. */
    private byte[] acknowledge(HttpRequest<?> request, byte[] body) {
        String text = Bodies.text(request, body);
        if (text.isBlank()) {
            throw new InvalidInputException("the body", "is empty; give an HL7 v2 message. Nothing was sent");
        }
        boolean wide = !Hl7Charsets.ofStream(new String(body, 0, Math.min(4, body.length), ISO_8859_1))
                .equals(ISO_8859_1);
        byte[] value = wide || Bodies.statedCharset(request).isPresent() ? Text.marked(text) : body;
        Bodies.requireFit(Topic.HL7, List.of(value));
        return inbox.receive(value, KEY).getBytes(ISO_8859_1);
    }

    /** By its whole name, or by an ending such as {@code visits} or {@code clinic.visits}. */
    private Topic input(String name) {
        return INPUTS.stream()
                .filter(topic -> name.equals(topic.topicName()) || ("." + names.of(topic)).endsWith("." + name))
                .findFirst()
                .orElseThrow(() -> new HttpStatusException(
                        HttpStatus.NOT_FOUND,
                        new InvalidInputException(
                                        "topic",
                                        name,
                                        Spelling.choose(
                                                name,
                                                INPUTS.stream().map(names::of).toList()))
                                .getMessage()));
    }
}

package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.AvroVisits;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records whose schemas are in Apicurio Registry, which speaks Confluent's API. {@code trials/run registry} fetches it. */
class RegistryIT {
    private Api registry;

    @Test
    void avroAndJsonSchemaRecordsAreReadAndWaitWhileTheRegistryIsAway(@TempDir Path folder) throws IOException {
        int port = Ports.free();
        URI url = URI.create("http://127.0.0.1:" + port + "/apis/ccompat/v7/");
        registry = new Api(url);
        Map<String, String> environment =
                Map.of("QUARKUS_HTTP_HOST", "127.0.0.1", "QUARKUS_HTTP_PORT", Integer.toString(port));
        try (JarProcess apicurio =
                        JarProcess.startJar(Path.of(System.getProperty("registry.jar")), environment, folder);
                RunningService service =
                        RunningService.start(folder.resolve("service"), "schemaRegistry: {url: '" + url + "'}")) {
            registry.await("subjects", 200);
            register("status", JsonNodeFactory.instance.objectNode().put("schema", AvroVisits.STATUS));
            ObjectNode avro = JsonNodeFactory.instance.objectNode().put("schema", AvroVisits.VISIT);
            avro.putArray("references")
                    .addObject()
                    .put("name", "ehr.Status")
                    .put("subject", "status")
                    .put("version", 1);
            int avroId = register("visits-avro", avro);
            int jsonId = register(
                    "visits-json",
                    JsonNodeFactory.instance
                            .objectNode()
                            .put("schemaType", "JSON")
                            .put(
                                    "schema",
                                    service.api().get("/schemas/visit.json").body()));
            EventSender sender = service.service().sender();
            KafkaTopic estimates = service.topic("headroom.clinic.estimates");

            sender.deliver(
                    Topic.VISITS,
                    "any",
                    List.of(
                            AvroVisits.visit(avroId, "c", "v1", "COMPLETED"),
                            AvroVisits.visit(avroId, "c", "v2", "NO_SHOW"),
                            AvroVisits.visit(4242, "c", "v3", "NO_SHOW")));
            estimates.await(
                    "c/p/consultation",
                    estimate -> estimate.get("completed").asInt() == 1
                            && estimate.get("noShows").asInt() == 1);
            KafkaTopic rejected = service.topic("headroom.rejected");
            await().atMost(KafkaTopic.PATIENCE).until(() -> !rejected.values().isEmpty());

            apicurio.signal("STOP");
            sender.deliver(
                    Topic.VISITS,
                    "any",
                    List.of(AvroVisits.framed(jsonId, Json.bytes(Samples.visit("c", "v4", Samples.THIS_HOUR, 600)))));
            await().atMost(KafkaTopic.PATIENCE).until(() -> service.api().metric("headroom_events_waiting_total") > 0);
            apicurio.signal("CONT");

            estimates.await(
                    "c/p/consultation", estimate -> estimate.get("completed").asInt() == 2);
            assertThat(rejected.values()).singleElement().asString().contains("schema 4242 is not in the registry");
        }
    }

    private int register(String subject, ObjectNode schema) {
        HttpResponse<String> answer = registry.post(
                "subjects/" + subject + "/versions",
                schema.toString(),
                "Content-Type",
                "application/vnd.schemaregistry.v1+json");
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return KafkaTopic.json(answer.body()).get("id").asInt();
    }
}

package dev.headroom.services.http;

import static dev.headroom.services.testing.KafkaTopic.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaId;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.Described;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class DescriptionTest {
    private final Api api;
    private final JsonNode description;

    DescriptionTest(RunningService service) {
        api = service.api();
        description = json(api.get("/openapi.json").body());
    }

    @Test
    void itDescribesExactlyTheRoutesThatExist() {
        List<String> described = new ArrayList<>();
        description
                .get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(verb -> described.add(verb + " " + path.getKey())));
        List<String> routes = new ClassFileImporter()
                .importPackages(WebServer.class.getPackageName(), "dev.headroom.services.firstrun").stream()
                        .filter(type -> type.isAnnotatedWith(Controller.class)
                                && !type.isEquivalentTo(DescriptionController.class))
                        .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                        .flatMap(DescriptionTest::route)
                        .toList();
        assertThat(described).hasSizeGreaterThan(8).containsExactlyInAnyOrderElementsOf(routes);
    }

    @Test
    void everyReferenceInItResolves() {
        assertThat(description.findValuesAsText("$ref"))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(
                                description.at(reference.substring(1)).isObject())
                        .isTrue());
        assertThat(api.get("/openapi.yaml").body()).startsWith("openapi: 3");
    }

    @Test
    void asyncApiHasEveryTopicThatIsNotHeadroomsOwnAndItsReferencesResolve() {
        JsonNode async = json(api.get("/asyncapi.json").body());
        Set<Topic> own =
                Set.of(Topic.EHR, Topic.OFFER_STATE, Topic.IMPORTS, Topic.SECRETS, Topic.POSITIONS, Topic.WAITING);

        assertThat(async.findValuesAsText("address"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Topic.values())
                        .filter(topic -> !own.contains(topic))
                        .map(Topic::topicName)
                        .toList());
        assertThat(async.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> async.at(reference.substring(1)).isObject());
        assertThat(async.at("/operations/clinic-visits/action").asText()).isEqualTo("receive");
        assertThat(async.at("/operations/grid-dispatches/action").asText()).isEqualTo("send");
    }

    @Test
    void eachServedSchemaIsValidAloneAndFitsTheRecordsOnItsTopic() {
        api.post("/api/events/shifts", Samples.shift("described", "s", 3).toString());
        JsonNode schedule = api.await("/api/schedules/described/s", 200);
        JsonSchemaFactory drafts = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
        Map<String, JsonSchema> schemas = new HashMap<>();
        json(api.get("/schemas").body()).properties().forEach(entry -> {
            JsonNode schema = json(api.get(entry.getValue().asText()).body());
            assertThat(drafts.getSchema(SchemaLocation.of(SchemaId.V7)).validate(schema))
                    .isEmpty();
            assertThat(schema.findValuesAsText("$ref"))
                    .allMatch(reference -> schema.at(reference.substring(1)).isObject());
            schemas.put(entry.getKey(), drafts.getSchema(schema));
        });

        assertThat(schemas.get("headroom.clinic.schedules").validate(schedule)).isEmpty();
        assertThat(schemas.get("headroom.grid.networks").validate(Samples.network("g", "")))
                .isEmpty();
        assertThat(schemas.get("headroom.clinic.shifts").validate(schedule)).isNotEmpty();
        assertThat(api.get("/schemas/other.json").statusCode()).isEqualTo(404);
    }

    @Test
    void itsExampleProblemIsSolved() {
        JsonNode example = description.at("/paths/~1api~1solve/post/requestBody/content/application~1json/example");
        assertThat(api.post("/api/solve", example.toString()).body()).contains("\"status\":\"optimal\"");
    }

    @Test
    void anAnswerThatDepartsFromItIsCaught() {
        String json = "application/json";
        String plan = """
 {"status": "optimal", "revision": 1, "reason": "", "clinic": "c", "shift": "s", "provider": "p", "appointments": [],
  "start": "%1$s", "end": "%1$s", "publishedAt": "%1$s", "restsOnDefaults": true}""".formatted("2040-03-05T09:00:00Z");
        assertThat(Described.faults("GET", "/api/schedules/c/s", 200, json, plan))
                .isEmpty();
        assertThat(Described.faults("GET", "/api/schedules/c/s", 200, json, plan.replace("1", "\"one\"")))
                .singleElement()
                .asString()
                .contains("revision");
        assertThat(Described.faults("GET", "/api/schedules/c/s", 418, json, plan))
                .isNotEmpty();
        assertThat(Described.faults("GET", "/api/schedules/c/s", 200, "text/html", plan))
                .isNotEmpty();
    }

    private static Stream<String> route(Method method) {
        String base = method.getDeclaringClass()
                .getAnnotation(Controller.class)
                .value()
                .replaceAll("/$", "");
        Get get = method.getAnnotation(Get.class);
        Post post = method.getAnnotation(Post.class);
        Put put = method.getAnnotation(Put.class);
        Delete delete = method.getAnnotation(Delete.class);
        return Stream.of(
                        get == null ? "" : "get " + base + given(get.value(), get.uri(), get.uris()[0]),
                        post == null ? "" : "post " + base + post.uri(),
                        put == null ? "" : "put " + base + put.uri(),
                        delete == null ? "" : "delete " + base + delete.uri())
                .filter(route -> !route.isEmpty())
                .map(route -> route.replace("{+", "{"));
    }

    private static String given(String... spellings) {
        return Stream.of(spellings).filter(uri -> !uri.equals("/")).findFirst().orElseThrow();
    }
}

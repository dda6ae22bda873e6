package dev.headroom.services.http;

import static dev.headroom.services.testing.KafkaTopic.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.Described;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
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
                .importPackagesOf(WebServer.class).stream()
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
    void itsExampleProblemIsSolved() {
        JsonNode example = description.at("/paths/~1api~1solve/post/requestBody/content/application~1json/example");
        assertThat(api.post("/api/solve", example.toString()).body()).contains("\"status\":\"optimal\"");
    }

    @Test
    void anAnswerThatDepartsFromItIsCaught() {
        String json = "application/json";
        String plan =
                "{\"status\": \"optimal\", \"revision\": 1, \"reason\": \"\", \"clinic\": \"c\", \"shift\": \"s\"}";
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
        Delete delete = method.getAnnotation(Delete.class);
        return Stream.of(
                        get == null ? "" : "get " + base + given(get.value(), get.uri(), get.uris()[0]),
                        post == null ? "" : "post " + base + post.uri(),
                        delete == null ? "" : "delete " + base + delete.uri())
                .filter(route -> !route.isEmpty())
                .map(route -> route.replace("{+", "{"));
    }

    private static String given(String... spellings) {
        return Stream.of(spellings).filter(uri -> !uri.equals("/")).findFirst().orElseThrow();
    }
}

package dev.headroom.services.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.description.ApiDescriptions;
import dev.headroom.services.description.SchemaCatalog;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.io.IOException;

/** Serves the descriptions of the routes, the topics and the records. They tell nothing of any site, so need no token. */
@Controller
@Produces(MediaType.ALL)
@Secured(SecurityRule.IS_ANONYMOUS)
final class DescriptionController {
    private final SchemaCatalog catalog = new SchemaCatalog();
    private final TopicNames names;
    private final JsonNode openApi;
    private final JsonNode asyncApi;

    DescriptionController(KafkaSettings kafka) {
        names = kafka.topics();
        openApi = ApiDescriptions.openApi(catalog);
        asyncApi = ApiDescriptions.asyncApi(catalog, kafka);
    }

    @Get("/openapi.json")
    HttpResponse<byte[]> openApiJson() {
        return Answers.json(HttpStatus.OK, openApi);
    }

    @Get("/openapi.yaml")
    HttpResponse<byte[]> openApiYaml() throws IOException {
        return yaml(openApi);
    }

    @Get("/asyncapi.json")
    HttpResponse<byte[]> asyncApiJson() {
        return Answers.json(HttpStatus.OK, asyncApi);
    }

    @Get("/asyncapi.yaml")
    HttpResponse<byte[]> asyncApiYaml() throws IOException {
        return yaml(asyncApi);
    }

    @Get("/schemas")
    HttpResponse<byte[]> index() {
        ObjectNode index = Answers.object();
        catalog.channels().forEach(channel -> index.put(names.of(channel.topic()), "/schemas/" + channel.fileName()));
        return Answers.json(HttpStatus.OK, index);
    }

    @Get("/schemas/{+file}")
    HttpResponse<byte[]> schema(String file) {
        return catalog.channels().stream()
                .filter(channel -> channel.fileName().equals(file))
                .findFirst()
                .map(channel ->
                        Answers.json(HttpStatus.OK, catalog.standalone(channel).toPrettyString()))
                .orElseGet(() -> Answers.refusal(HttpStatus.NOT_FOUND, "no such schema; /schemas lists them"));
    }

    private static HttpResponse<byte[]> yaml(JsonNode description) throws IOException {
        YAMLMapper mapper = YAMLMapper.builder()
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
                .build();
        return HttpResponse.ok(mapper.writeValueAsBytes(description)).contentType("application/yaml");
    }
}

package dev.headroom.services.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The OpenAPI description. It is written by hand, since the routes pass JSON through and have no types to reflect on. */
@Controller
@Produces(MediaType.ALL)
@Secured(SecurityRule.IS_ANONYMOUS)
final class DescriptionController {
    private final byte[] yaml;
    private final JsonNode json;

    DescriptionController() throws IOException {
        try (InputStream in = DescriptionController.class.getResourceAsStream("/openapi.yaml")) {
            yaml = Objects.requireNonNull(in).readAllBytes();
        }
        json = new YAMLMapper().readTree(yaml);
    }

    @Get("/openapi.json")
    HttpResponse<byte[]> json() {
        return Answers.json(HttpStatus.OK, json);
    }

    @Get("/openapi.yaml")
    HttpResponse<byte[]> yaml() {
        return HttpResponse.ok(yaml).contentType("application/yaml");
    }
}

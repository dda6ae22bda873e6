package dev.headroom.services.firstrun;

import static dev.headroom.services.testing.KafkaTopic.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.importing.Upload;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedService.class)
class UploadRoutesTest {
    private static final String PRIVATE = "PRIVATE-NAME";
    private static final String VISITS = """
            Name,Arzt,start,minutes,patient
            %1$s-1,gp,2025-03-03 09:00,12,%1$s-1
            %1$s-2,gp,2025-03-03 09:15,soon,%1$s-2
            %1$s-3,gp,2025-03-03 09:30,18,%1$s-3
            """.formatted(PRIVATE);

    private final RunningService service;
    private final Set<Path> filesBefore = temporaryFiles();

    UploadRoutesTest(RunningService service) {
        this.service = service;
    }

    @AfterEach
    void noFileIsLeft() {
        assertThat(temporaryFiles()).isSubsetOf(filesBefore);
    }

    @Test
    void aPreviewGivesTheHeadersOfAFileThatLacksAField() {
        JsonNode report = json(post("visits/preview?clinic=previewed", VISITS).body());

        assertThat(report.get("headers")).hasToString("[\"Name\",\"Arzt\",\"start\",\"minutes\",\"patient\"]");
        assertThat(report.at("/matched/duration").asText()).isEqualTo("minutes");
        assertThat(report.get("problems")).singleElement().asString().contains("no column for provider");
        assertThat(report.get("events").asInt()).isZero();
    }

    @Test
    void aPreviewPartsProblemsFromNotesNamesNobodyAndSendsNothing() {
        String body = post("visits/preview?clinic=previewed&column=provider=Arzt", VISITS)
                .body();

        JsonNode report = json(body);
        assertThat(report.get("events").asInt()).isEqualTo(2);
        assertThat(report.get("problems")).singleElement().asString().contains("line 3: ", "soon");
        assertThat(report.get("notes").toString()).contains("not read", "Name", "Europe/Oslo");
        assertThat(report.at("/rows/1/start").asText()).isEqualTo("2025-03-03T08:30:00Z");
        assertThat(body).doesNotContain(PRIVATE, PatientKeys.digest(PRIVATE + "-1"));
        assertThat(visitsOf("previewed")).isEmpty();
    }

    @Test
    void badRowsStopAFileUnlessTheyMayBeSkippedAndASecondImportRepeatsTheFirst(@TempDir Path folder)
            throws IOException {
        String route = "visits?clinic=uploaded&column=provider=Arzt";
        assertRefused(post(route, VISITS), 400, "line 3", "skip-bad-rows");
        assertThat(visitsOf("uploaded")).isEmpty();

        assertThat(post(route + "&skip-bad-rows=true", VISITS).body())
                .contains("\"events\":2")
                .doesNotContain("imported before");
        List<JsonNode> first = visitsOf("uploaded");
        assertThat(post(route + "&skip-bad-rows=true", VISITS).body()).contains("imported before");
        Path file = Files.writeString(folder.resolve("visits.csv"), VISITS);
        Path settings = Files.writeString(folder.resolve("site.yaml"), "zone: Europe/Oslo");
        CommandRun command = CommandRun.of(
                "import",
                "visits",
                file,
                "--clinic=uploaded",
                "--column=provider=Arzt",
                "--config",
                settings,
                "--bootstrap-servers",
                service.bootstrapServers());

        assertThat(command.err()).contains("imported before");
        assertThat(first).hasSize(2).asString().doesNotContain(PRIVATE);
        assertThat(visitsOf("uploaded")).hasSize(6).hasSameElementsAs(first);
    }

    @Test
    void aRowOfDataIsNotEchoedAsHeaders() {
        HttpResponse<String> answer = post(
                "bookings/preview?clinic=c", PRIVATE + ",GP,03/04/2030,09:00\n" + PRIVATE + ",GP,03/04/2030,09:15\n");

        assertRefused(answer, 400, "no row of headers");
        assertThat(answer.body()).doesNotContain(PRIVATE);
    }

    @Test
    void noPathIsRead() {
        String valley = Needs.checkout("examples/valley.m").toAbsolutePath().toString();
        String network = Json.MAPPER
                .createObjectNode()
                .put("grid", "g")
                .put("case", valley)
                .toString();
        String path = URLEncoder.encode(valley, UTF_8);

        assertRefused(post("networks/preview", network), 400, "case", "reads no path");
        assertRefused(post("visits/preview?mapping=" + path, VISITS), 400, "a parameter", "mapping");
        assertRefused(post("networks/preview?curtailable=" + path, network), 400, "give true");
        assertThat(post("networks/preview?grid=g&name=" + path, "").body()).contains("\"events\":0");
    }

    @Test
    void aBareCaseTakesItsPointsFromTheQuery() throws IOException {
        JsonNode report = json(post(
                        "networks/preview?grid=g&wind=ridge=2&curtailable=true",
                        Files.readString(Needs.checkout("examples/valley.m")))
                .body());

        assertThat(report.get("problems")).isEmpty();
        assertThat(report.get("rows"))
                .hasToString("[{\"bus\":2,\"grid\":\"g\",\"point\":\"ridge\",\"role\":\"farm\"}]");
    }

    @Test
    void aWrongKindFlagOrSampleIsNamed() {
        assertRefused(post("visit/preview", VISITS), 400, "did you mean", "visits");
        assertRefused(post("visits/preview?date-order=sideways", VISITS), 400, "date-order", "sideways");
        assertRefused(service.api().post("/api/samples/farm", ""), 400, "farm", "hospital or grid");
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        ByteArrayOutputStream workbook = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(workbook)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int mebibyte = 0; mebibyte < 65; mebibyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(VISITS.getBytes(UTF_8));
        }

        assertRefused(post("visits", workbook.toByteArray()), 400, "64 MiB");
        assertRefused(post("visits", packed.toByteArray()), 400, "unpack it");

        assertRefused(post("forecasts", "1,".repeat(2_000_001)), 400, "2000000 cells");
        assertRefused(post("visits", new byte[Upload.MOST_BYTES + 1]), 413, "16 MiB");
    }

    private HttpResponse<String> post(String route, String file) {
        return post(route, file.getBytes(UTF_8));
    }

    private HttpResponse<String> post(String route, byte[] file) {
        return service.api()
                .send(service.api().request("/api/imports/" + route).POST(BodyPublishers.ofByteArray(file)));
    }

    private List<JsonNode> visitsOf(String clinic) {
        return service.topic(Topic.VISITS.topicName()).records().stream()
                .filter(record -> String.valueOf(record.key()).startsWith(clinic + "/"))
                .map(record -> json(record.value()))
                .toList();
    }

    private static void assertRefused(HttpResponse<String> answer, int status, String... words) {
        assertThat(answer.body()).contains(words);
        assertThat(answer.statusCode()).isEqualTo(status);
    }

    private static Set<Path> temporaryFiles() {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().startsWith("headroom-upload"))
                    .collect(Collectors.toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

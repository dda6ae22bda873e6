package dev.headroom.services.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    @TempDir
    Path folder;

    @Test
    void anEmptyFileGivesTheDefaults() throws IOException {
        Configuration defaults = read("# nothing yet\n");
        assertThat(defaults.http().host()).isEqualTo("127.0.0.1");
        assertThat(defaults.http().port()).isEqualTo(8080);
        assertThat(defaults.kafka().isEmbedded()).isTrue();
        assertThat(defaults.kafka().bootstrapServers()).isEqualTo("127.0.0.1:9092");
    }

    @Test
    void aVariableOverridesTheFileAndAFlagOverridesBoth() throws IOException {
        Path file = write("http: {port: 1, concurrentSolves: 7}".getBytes(UTF_8));
        SettingsTree tree =
                new SettingsTree(null, Map.of("HEADROOM_CONFIG", file.toString(), "HEADROOM_HTTP_PORT", "2"));
        assertThat(tree.read().http().port()).isEqualTo(2);
        assertThat(tree.flag("--port", 3, "http", "port").read().http().port()).isEqualTo(3);
        assertThat(tree.read().http().concurrentSolves()).isEqualTo(7);
    }

    @Test
    void variablesReachNestedAndPerClinicSettings() {
        Configuration read = new SettingsTree(
                        null,
                        Map.of(
                                "HEADROOM_ZONE", "Europe/Oslo",
                                "HEADROOM_PARTITIONS", "12",
                                "HEADROOM_CLINIC_DEFAULTS_COSTS__OVERTIME", "2.5",
                                "HEADROOM_CLINICS__north__ROUND_TO", "10",
                                "HEADROOM_HTTP_ALLOWED_HOSTS", "[plans.example]",
                                "HEADROOM_KAFKA_PRODUCER_LINGER_MS", "7"))
                .read();
        assertThat(read.kafka().partitions()).isEqualTo(12);
        assertThat(read.kafka().producer()).containsEntry("linger.ms", "7");
        assertThat(read.http().allowedHosts()).containsExactly("plans.example");
        assertThat(read.planning().forClinic("north").roundTo()).isEqualTo(10);
        assertThat(read.planning().forClinic("north").costs().overtime()).isEqualTo(2.5);
        assertThat(read.planning().forClinic("south").roundTo()).isEqualTo(5);
        assertThat(read.planning().forClinic("south").zone()).isEqualTo(ZoneId.of("Europe/Oslo"));
    }

    @Test
    void variablesThatKubernetesInjectsAreNotSettings() {
        Map<String, String> injected = Map.of(
                "HEADROOM_PORT", "tcp://127.0.0.1:8080",
                "HEADROOM_HTTP_PORT", "tcp://127.0.0.1:8080",
                "HEADROOM_KAFKA_SERVICE_HOST", "127.0.0.1",
                "HEADROOM_HTTP_PORT_8080_TCP_PROTO", "tcp");
        assertThat(new SettingsTree(null, injected).read()).isEqualTo(new SettingsTree(null, Map.of()).read());
    }

    @Test
    void anyKafkaSettingReachesEveryClientAsTyped() throws IOException {
        KafkaSettings kafka = read("""
                kafka:
                  bootstrap.servers: [a:1, b:2]
                  ssl:
                    key.password: 0123e5
                    keystore.password: 1.50
                  a.plugin.setting: yes
                """).kafka();
        for (Map<String, Object> client :
                List.of(kafka.admin(), kafka.producer(), kafka.consumer(), kafka.streams(Map.of()))) {
            assertThat(client)
                    .containsEntry("bootstrap.servers", "a:1,b:2")
                    .containsEntry("ssl.key.password", "0123e5")
                    .containsEntry("ssl.keystore.password", "1.50")
                    .containsEntry("a.plugin.setting", "yes");
        }
    }

    @Test
    void aUsersKafkaSettingOutranksOursWithAPrefix() throws IOException {
        Map<String, Object> streams = read("kafka: {batch.size: 99}").kafka().streams(Map.of("producer.batch.size", 1));
        assertThat(streams).containsEntry("batch.size", "99").doesNotContainKey("producer.batch.size");
    }

    @Test
    void clinicsShareSettingsThroughAnchors() throws IOException {
        Configuration read = read("clinics:\n  a: &busy {roundTo: 15}\n  b: {<<: *busy, defaultMinutes: 20}");
        assertThat(read.planning().forClinic("b").roundTo()).isEqualTo(15);
        assertThat(read.planning().forClinic("b").defaultMinutes()).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aFileReadsTheSameInAnyEncoding(String encoding) throws IOException {
        String text = (encoding.equals("UTF-8") ? "\ufeff" : "") + "clinics:\r\n  Tromsø:\r\n    roundTo: 10\r\n";
        Configuration read = Configuration.of(write(text.getBytes(Charset.forName(encoding))));
        assertThat(read.planning().forClinic("Tromsø").roundTo()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            htp: {port: 1}                              | htp is not a known field
            http: {prot: 1}                             | http.prot is not a known field
            clinics: {north: {roundto: 1}}              | clinics.north.roundto is not a known field
            http: {port: eighty}                        | http.port is "eighty"
            {zone: UTC, zone: UTC}                      | gives "zone" again at line 1
            kafka: {processing.guarantee: at_least_once} | rest on exactly_once_v2
            kafka: localhost                            | kafka is not a block
            http: {allowedHosts: ["https://a.example"]} | with no scheme or port
            [1, 2]                                      | holds no settings
            a: &a [*a]                                  | aliases that expand past the limit
            """)
    void aFaultIsRefusedByFileAndName(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("headroom.yaml", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http: {readToken: hunter2}",
                "http: {readToken: [hunter2]}",
                "http: {readToken: hunter2hunter2hunter2, writeToken: hunter2hunter2hunter2}",
                "http:\n  writeToken: *hunter2",
                "kafka:\n  sasl.jaas.config: password: hunter2"
            })
    void noRefusalQuotesASecret(String yaml) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void printedSettingsHoldNoSecret() throws IOException {
        String yaml = "{http: {readToken: hunter2hunter2hunter2}, kafka: {ssl.key.password: hunter2}}";
        assertThat(read(yaml).toString()).contains("HttpSettings").doesNotContain("hunter2");
    }

    @Test
    void theExamplesInTheManualAreValid() throws IOException {
        String manual = Files.readString(Needs.checkout("docs/configuration.md"));
        List<String> examples = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(manual)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            assertThat(read(example)).isNotEqualTo(read(""));
        }
    }

    private Configuration read(String yaml) throws IOException {
        return Configuration.of(write(yaml.getBytes(UTF_8)));
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("headroom.yaml"), bytes);
    }
}

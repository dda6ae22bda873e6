package dev.headroom.planning.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.JsonText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Timestamp;
import org.apache.kafka.connect.json.JsonConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireFormatsTest {
    private static final String VISIT = """
            {"type": "record", "name": "Visit", "fields": [
              {"name": "id", "type": "long"}, {"name": "clinic", "type": "string"}, {"name": "provider", "type": "string"},
              {"name": "type", "type": {"type": "enum", "name": "Kind", "symbols": ["NEW_PATIENT"]}},
              {"name": "status", "type": {"type": "enum", "name": "Status", "symbols": ["COMPLETED", "NO_SHOW"]}},
              {"name": "start", "type": {"type": "long", "logicalType": "timestamp-millis"}},
              {"name": "end", "type": ["null", {"type": "long", "logicalType": "timestamp-micros"}]}]}""";
    private static final String NESTED = """
            {"type": "record", "name": "R", "fields": [
              {"name": "text", "type": "string"}, {"name": "n", "type": "int"}, {"name": "x", "type": "double"},
              {"name": "flag", "type": "boolean"}, {"name": "big", "type": ["long", "string"]},
              {"name": "values", "type": {"type": "map", "values": {"type": "array", "items": "long"}}},
              {"name": "list", "type": {"type": "array", "items": {"type": "record", "name": "E", "fields": [
                {"name": "kind", "type": {"type": "enum", "name": "K", "symbols": ["A", "B", "C"]}}]}}}]}""";
    private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");

    @Test
    void anAvroVisitIsReadWithItsTimesAndItsStatus() throws IOException {
        String common =
                "'id': 7, 'clinic': 'c', 'provider': 'p', 'type': 'NEW_PATIENT', 'start': " + START.toEpochMilli();
        long end = START.plusSeconds(900).toEpochMilli() * 1000;

        assertThat(Visit.from(Fields.of(
                        avro(VISIT, "{" + common + ", 'status': 'COMPLETED', 'end': {'long': " + end + "}}"))))
                .isEqualTo(new Visit(
                        "7", "c", "p", "NEW_PATIENT", Visit.Status.COMPLETED, START, START.plusSeconds(900), null));
        assertThat(Visit.from(Fields.of(avro(VISIT, "{" + common + ", 'status': 'NO_SHOW', 'end': null}")))
                        .status())
                .isEqualTo(Visit.Status.NO_SHOW);
    }

    @Test
    void aTimeOfNoZoneIsRefusedByItsField() throws IOException {
        JsonNode read = avro(field("{'type': 'long', 'logicalType': 'local-timestamp-millis'}"), "{'f': 0}");

        assertThatThrownBy(() -> Fields.of(read).instant("f"))
                .hasMessageContainingAll("f is \"1970-01-01T00:00\"", "offset");
    }

    @Test
    void avroDecimalsAndConnectsMapsAreRead() throws IOException {
        assertThat(avro(field("{'type': 'bytes', 'logicalType': 'decimal', 'precision': 6, 'scale': 2}"), "{'f': '09'}")
                        .get("f")
                        .asDouble())
                .isEqualTo(123.45);
        String pairs =
                "{'type': 'array', 'items': {'type': 'record', 'name': 'MapEntry', 'fields': [{'name': 'key', 'type': 'int'}, {'name': 'value', 'type': 'float'}]}}";
        assertThat(avro(field(pairs), "{'f': [{'key': 74, 'value': 1.1}]}").toString())
                .isEqualTo("{\"f\":{\"74\":1.1}}");
    }

    @Test
    void randomRecordsReadAsAvrosOwnReaderGivesThem() throws IOException {
        Schema schema = new Schema.Parser().parse(NESTED);
        for (Object record : new RandomData(schema, 300, 1L)) {
            byte[] plain = WireFormats.unwrap(framed(schema, record), source(NESTED));

            assertThat(JsonText.parse(plain))
                    .isEqualTo(JsonText.parse(GenericData.get().toString(record)));
        }
    }

    @Test
    void damagedRecordsAreReadOrRefusedAndNothingElse() throws IOException {
        Schema schema = new Schema.Parser().parse(NESTED);
        SchemaSource source = source(NESTED);
        Random random = new Random(2);
        int refused = 0;
        for (Object record : new RandomData(schema, 2000, 2L)) {
            byte[] whole = framed(schema, record);
            byte[] damaged =
                    Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 6 + random.nextInt(whole.length));
            damaged[5 + random.nextInt(damaged.length - 5)] = (byte) random.nextInt();
            try {
                assertThat(JsonText.parse(WireFormats.unwrap(damaged, source)).isObject())
                        .isTrue();
            } catch (InvalidInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1999);
    }

    @Test
    void lengthsAndDepthsThatARecordClaimsAreNotBelieved() {
        byte[] huge = {0, 0, 0, 0, 1, -2, -1, -1, -1, 7};
        assertThatThrownBy(() -> WireFormats.unwrap(huge, source("'string'")))
                .hasMessageContaining("is not Avro of schema 1");
        assertThatThrownBy(() -> WireFormats.unwrap(huge, source("{'type': 'array', 'items': 'null'}")))
                .hasMessageContaining("over 1000000 values");
        assertThatThrownBy(() -> WireFormats.unwrap(huge, source(field("'R'")))).hasMessageContaining("nests over 32");
    }

    @Test
    void connectsEnvelopeIsReadAsItsConverterWritesIt() {
        var schema = SchemaBuilder.struct()
                .field("start", Timestamp.SCHEMA)
                .field("end", Timestamp.builder().optional().build())
                .field(
                        "values",
                        SchemaBuilder.map(SchemaBuilder.string().build(), Decimal.schema(2))
                                .build())
                .field(
                        "available",
                        SchemaBuilder.map(
                                        SchemaBuilder.int32().build(),
                                        SchemaBuilder.float64().build())
                                .build())
                .field("times", SchemaBuilder.array(Timestamp.SCHEMA).build())
                .build();
        Struct forecast = new Struct(schema)
                .put("start", Date.from(START))
                .put("values", Map.of("w", new BigDecimal("-41.50")))
                .put("available", Map.of(74, 8.5))
                .put("times", List.of(Date.from(START)));
        for (String decimals : List.of("BASE64", "NUMERIC")) {
            try (JsonConverter converter = new JsonConverter()) {
                converter.configure(Map.of("decimal.format", decimals), false);

                assertThat(JsonText.parse(WireFormats.unwrap(
                                converter.fromConnectData("t", schema, forecast), SchemaSource.NONE)))
                        .isEqualTo(json(
                                "{'start': '%1$s', 'end': null, 'values': {'w': -41.5}, 'available': {'74': 8.5}, 'times': ['%1$s']}"
                                        .formatted(START)));
                assertThat(WireFormats.unwrap(
                                converter.fromConnectData(
                                        "t", SchemaBuilder.string().build(), "MSH|^~\\&\r"),
                                SchemaSource.NONE))
                        .asString(UTF_8)
                        .isEqualTo("MSH|^~\\&\r");
            }
        }
    }

    @Test
    void jsonWithASchemasIdNeedsTheRegistryOnlyForItsTimes() {
        byte[] record = ("\0\0\0\0\1{\"at\": " + START.toEpochMilli() + "}").getBytes(UTF_8);
        String schema =
                json("{'properties': {'at': {'oneOf': [{'type': 'null'}, {'type': 'integer', 'title': 'org.apache.kafka.connect.data.Timestamp'}]}}}")
                        .toString();

        assertThat(JsonText.parse(WireFormats.unwrap(record, SchemaSource.NONE))
                        .get("at")
                        .asLong())
                .isEqualTo(START.toEpochMilli());
        assertThat(Fields.parse(WireFormats.unwrap(record, id -> WriterSchema.of(id, "JSON", List.of(schema))))
                        .instant("at"))
                .isEqualTo(START);
    }

    @Test
    void whatCannotBeReadIsRefusedByName() {
        assertThatThrownBy(() -> WireFormats.unwrap(new byte[] {0, 0, 0, 1, 2, 4}, SchemaSource.NONE))
                .hasMessageContainingAll("schema 258", "schemaRegistry.url");
        assertThatThrownBy(() -> WriterSchema.of(3, "PROTOBUF", List.of("")))
                .hasMessageContainingAll("schema 3", "PROTOBUF", "Avro");
        assertThatThrownBy(() -> WriterSchema.of(3, "AVRO", List.of("{}")))
                .hasMessageContaining("schema 3 is not a valid AVRO schema");
        assertThatThrownBy(() ->
                        WireFormats.unwrap("{\"schema\": null, \"payload\": null}".getBytes(UTF_8), SchemaSource.NONE))
                .hasMessageContaining("payload is null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16BE", "UTF-16LE", "UTF-16", "UTF-32BE", "X-UTF-32BE-BOM"})
    void plainTextIsLeftAsItIs(String charset) {
        for (String text : List.of("{\"id\": 1}", "{\"schema\": 2, \"id\": 1}", "MSH|^~\\&|")) {
            byte[] value = text.getBytes(Charset.forName(charset));
            assertThat(WireFormats.unwrap(value, SchemaSource.NONE)).isSameAs(value);
        }
    }

    private static String field(String type) {
        return "{'type': 'record', 'name': 'R', 'fields': [{'name': 'f', 'type': " + type + "}]}";
    }

    private static SchemaSource source(String schema) {
        WriterSchema read = WriterSchema.of(1, "AVRO", List.of(json(schema).toString()));
        return id -> read;
    }

    /** {@code value} is in Avro's own JSON encoding. */
    private static JsonNode avro(String schemaText, String value) throws IOException {
        Schema schema = new Schema.Parser().parse(json(schemaText).toString());
        Object record = new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json(value).toString()));
        return JsonText.parse(WireFormats.unwrap(framed(schema, record), source(schemaText)));
    }

    private static byte[] framed(Schema schema, Object record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(new byte[] {0, 0, 0, 0, 1});
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
        new GenericDatumWriter<>(schema).write(record, encoder);
        return out.toByteArray();
    }

    private static JsonNode json(String singleQuoted) {
        return JsonText.parse(singleQuoted.replace('\'', '"'));
    }
}

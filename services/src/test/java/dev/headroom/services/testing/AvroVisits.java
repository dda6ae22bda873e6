package dev.headroom.services.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;

/** Visits in a schema registry's wire format, under a schema that refers to another. */
public final class AvroVisits {
    public static final String STATUS = """
            {"type": "enum", "name": "Status", "namespace": "ehr", "symbols": ["COMPLETED", "NO_SHOW"]}""";
    public static final String VISIT = """
            {"type": "record", "name": "Visit", "namespace": "ehr", "fields": [
              {"name": "id", "type": "string"}, {"name": "clinic", "type": "string"}, {"name": "provider", "type": "string"},
              {"name": "type", "type": "string"}, {"name": "status", "type": "ehr.Status"},
              {"name": "start", "type": {"type": "long", "logicalType": "timestamp-millis"}},
              {"name": "end", "type": ["null", {"type": "long", "logicalType": "timestamp-millis"}], "default": null}]}""";

    private AvroVisits() {}

    /** A consultation of the provider {@code p}, as in {@link Samples}. */
    public static byte[] visit(int schemaId, String clinic, String id, String status) throws IOException {
        Schema.Parser parser = new Schema.Parser();
        Schema statuses = parser.parse(STATUS);
        Schema schema = parser.parse(VISIT);
        long start = Samples.THIS_HOUR.minusSeconds(3600).toEpochMilli();
        GenericData.Record visit = new GenericRecordBuilder(schema)
                .set("id", id)
                .set("clinic", clinic)
                .set("provider", "p")
                .set("type", "consultation")
                .set("status", new GenericData.EnumSymbol(statuses, status))
                .set("start", start)
                .set("end", start + 900_000)
                .build();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema).write(visit, EncoderFactory.get().directBinaryEncoder(body, null));
        return framed(schemaId, body.toByteArray());
    }

    public static byte[] framed(int schemaId, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(body)
                .array();
    }
}

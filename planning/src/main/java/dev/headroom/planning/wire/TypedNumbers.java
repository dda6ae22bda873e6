package dev.headroom.planning.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.headroom.model.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** The times and decimals that Avro, Kafka Connect and Debezium send as numbers or bytes, as JSON events write them. */
final class TypedNumbers {
    private static final int LONGEST_DECIMAL_BYTES = 40;
    private static final int LARGEST_SCALE = 400;

    private TypedNumbers() {}

    /** A time of no zone stays one, for the event's reader to refuse by its field. An unknown type changes nothing. */
    static JsonNode time(String type, JsonNode value) {
        if (!value.isIntegralNumber() || !value.canConvertToLong()) {
            return value;
        }
        long count = value.longValue();
        Object time = switch (type) {
            case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> Instant.ofEpochMilli(count);
            case "timestamp-micros" -> Instant.EPOCH.plus(count, ChronoUnit.MICROS);
            case "timestamp-nanos" -> Instant.EPOCH.plusNanos(count);
            case "local-timestamp-millis", "io.debezium.time.Timestamp" -> local(count, ChronoUnit.MILLIS);
            case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" -> local(count, ChronoUnit.MICROS);
            case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" -> local(count, ChronoUnit.NANOS);
            default -> null;
        };
        return time == null ? value : TextNode.valueOf(time.toString());
    }

    /** A whole number stays one, since it may be an id. */
    static JsonNode decimal(byte[] unscaled, int scale) {
        if (unscaled.length == 0
                || unscaled.length > LONGEST_DECIMAL_BYTES
                || scale > LARGEST_SCALE
                || scale < -LARGEST_SCALE) {
            throw new InvalidInputException(
                    "a decimal",
                    "has " + unscaled.length + " bytes and a scale of " + scale + "; send 1 to " + LONGEST_DECIMAL_BYTES
                            + " bytes, scaled by " + LARGEST_SCALE + " at most");
        }
        BigDecimal number = new BigDecimal(new BigInteger(unscaled), scale).stripTrailingZeros();
        return number.scale() <= 0
                ? BigIntegerNode.valueOf(number.toBigInteger())
                : DoubleNode.valueOf(number.doubleValue());
    }

    private static LocalDateTime local(long count, ChronoUnit unit) {
        return LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC);
    }
}

package dev.headroom.services.connect.inbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import ca.uhn.hl7v2.AcknowledgmentCode;
import dev.headroom.planning.ehr.hl7.Hl7Messages;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.EventSender;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Puts HL7 v2 on its topic, byte for byte, and acknowledges each message once Kafka has it. A bad message goes there
 * too, so that it is counted and reported like any other. In the ACKs each character stands for one byte.
 */
public final class Hl7Inbox {
    private static final String BATCH_HEADER = "BHS|^~\\&\r";

    private final Settings settings;
    private final EventSender sender;
    private final Map<AcknowledgmentCode, Counter> counts = new EnumMap<>(AcknowledgmentCode.class);

    public Hl7Inbox(Settings settings, EventSender sender, MeterRegistry meters) {
        this.settings = settings;
        this.sender = sender;
        for (AcknowledgmentCode code : List.of(AcknowledgmentCode.AA, AcknowledgmentCode.AE, AcknowledgmentCode.AR)) {
            counts.put(code, meters.counter("headroom.hl7.acks", "code", code.name()));
        }
    }

    /**
     * One ACK for each message, as a batch if there are several. Records of one {@code key} keep their order.
     *
     * @throws UnavailableException when Kafka may not have the messages
     */
    public String receive(byte[] value, String key) {
        sender.deliver(Topic.HL7, key, List.of(value));
        List<String> acks = new ArrayList<>();
        for (String message : messages(value)) {
            // A trailer comes here when its batch is short, which shows only after a batch's header.
            String alone = message.startsWith("BTS") ? BATCH_HEADER + message : message;
            Screening screening = Screening.of(Topic.HL7, alone.getBytes(ISO_8859_1), settings);
            acks.add(answer(
                    message, screening.isBad() ? AcknowledgmentCode.AE : AcknowledgmentCode.AA, screening.words()));
        }
        if (acks.isEmpty()) {
            return answer("", AcknowledgmentCode.AE, "there is no message; send one that starts with MSH");
        }
        acks.removeIf(String::isEmpty);
        return acks.size() <= 1
                ? String.join("", acks)
                : BATCH_HEADER + String.join("", acks) + "BTS|" + acks.size() + "\r";
    }

    /** An AR for a message that Kafka does not have. Its start is enough. */
    public String refuse(byte[] start, String reason) {
        return answer(messages(start).stream().findFirst().orElse(""), AcknowledgmentCode.AR, reason);
    }

    private String answer(String message, AcknowledgmentCode code, String reason) {
        Acknowledgement ack = new Acknowledgement(message);
        if (ack.answersAnAck()) {
            return "";
        }
        requireNonNull(counts.get(code)).increment();
        return ack.write(code, reason);
    }

    private static List<String> messages(byte[] value) {
        List<String> messages = new ArrayList<>();
        try {
            Hl7Messages.split(new StringReader(new String(value, ISO_8859_1)), (line, text) -> messages.add(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return messages;
    }
}

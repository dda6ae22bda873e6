package dev.headroom.planning.ehr.hl7;

import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.parser.UnexpectedSegmentBehaviourEnum;
import ca.uhn.hl7v2.util.Terser;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import dev.headroom.planning.ehr.records.EhrRecord;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RescheduleRequestTest {
    private static final Instant NOW = Instant.parse("2026-12-24T00:00:00Z");
    private static final Instant START = Instant.parse("2027-04-13T07:10:00Z");
    private static final String BOOKED = message(
            "SIU^S12",
            0,
            "SCH 1=p\\S\\1^WEB 2=f\\F\\1^DIARY^1.2.3^ISO 3=2 9=20 10=min 11=^^^202704130900",
            "PID 3=" + SECRET,
            "AIP 3=dr1 4=AT");

    @ParameterizedTest
    @ValueSource(strings = {"2.3", "2.5.1"})
    void itIsValidAndGoesBackToTheSenderWithItsOwnIdsAndClock(String version) throws Exception {
        String text = request(BOOKED.replace("2.5.1", version));
        try (HapiContext hapi = new DefaultHapiContext()) {
            hapi.getParserConfiguration()
                    .setUnexpectedSegmentBehaviour(UnexpectedSegmentBehaviourEnum.THROW_HL7_EXCEPTION);
            Message parsed = hapi.getPipeParser().parse(text);
            assertThat(parsed).isNotInstanceOf(GenericMessage.class);
            assertThat(parsed.getName()).startsWith("SRM_S0");
            assertThat(parsed.encode()).isEqualTo(text);
            Terser fields = new Terser(parsed);
            List<String> values = new ArrayList<>();
            for (String path :
                    "MSH-3 MSH-5 MSH-6 MSH-9-2 MSH-11 ARQ-1 ARQ-1-2 ARQ-2 ARQ-2-2 ARQ-2-3 ARQ-3 ARQ-9 ARQ-10 ARQ-11 ARQ-15 ARQ-19 AIP-3"
                            .split(" ", -1)) {
                values.add(new Terser(parsed).get("/." + path));
            }
            assertThat(String.join(" ", values))
                    .isEqualTo(
                            "HEADROOM EHR north S02 P p^1 WEB f|1 DIARY 1.2.3 2 20 min 20270413091000+0200 HEADROOM HEADROOM dr1");
            assertThat(fields.get("/MSH-10")).hasSize(20);
        }
        assertThat(text).doesNotContain(SECRET);
    }

    @Test
    void textBeyondAsciiIsInTheSendersCharacterSet() {
        String accented = BOOKED.replace("DIARY", "\\XC3A9\\");
        assertThat(request(accented)).contains("^é^", "|UNICODE UTF-8\r");
        assertThat(request(accented.replace("C3A9", "A3").replace("2.5.1", "2.5.1||||||8859/2")))
                .contains("^\\XA3\\^", "|8859/2\r");
    }

    private static String request(String message) {
        Source source = Source.of(Configured.settings("{'zone':'Europe/Berlin'}"));
        Notice.Appointment booking = (Notice.Appointment) new EhrRecord(source, NOW, skip -> {})
                .read(Topic.HL7, message.getBytes(UTF_8))
                .get(0)
                .event()
                .event()
                .notice();
        return RescheduleRequest.of(booking, (Hl7Handle) booking.handle(), START, NOW);
    }
}

package dev.headroom.planning.ehr.hl7;

import static dev.headroom.planning.ehr.Feeds.BERLIN_MORNINGS;
import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.discharge;
import static dev.headroom.planning.ehr.Feeds.header;
import static dev.headroom.planning.ehr.Feeds.siu;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Reading;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.settings.Configured;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hl7MappingTest {
    private static final String SENT = "202603010900+0100";
    private static final String BOOKED = siu("S12", SENT, "a1", "202603030830+0100");
    private static final String BOOKING = "a1 north dr-a FOLLOWUP 2026-03-03T07:30:00Z 20.0";

    @ParameterizedTest
    @ValueSource(strings = {"2.3", "2.3.1", "2.4", "2.5", "2.5.1", "2.6", "2.7", "2.7.1", "2.8", "2.8.2"})
    void readsEveryVersion(String version) {
        String message = BOOKED.replace("2.5.1", version);
        if (version.compareTo("2.7") >= 0) {
            // From 2.7 there is a fifth delimiter, and the timing has left SCH for TQ1.
            message = message.replace("^~\\&", "^~\\&#")
                    .replace("20|min|^^^202603030830+0100", "||\rTQ1|1||||||202603030830+0100|202603030850+0100");
        }
        assertThat(bookings(Reading.of(message))).containsExactly(BOOKING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "\r\n", "\n"})
    void segmentsMayEndInAnyWay(String end) {
        assertThat(bookings(Reading.of(BOOKED.replace("\r", end)))).containsExactly(BOOKING);
        assertThat(bookings(Reading.of((char) 0x0B + BOOKED.replace("\r", end) + (char) 0x1C + "\r")))
                .containsExactly(BOOKING);
    }

    @Test
    void aLineFeedIsTextWhereSegmentsEndInCarriageReturns() {
        assertThat(bookings(Reading.of(BOOKED.replace("RGS|1", "NTE|1||see\nAIP|1||dr-z\rRGS|1"))))
                .containsExactly(BOOKING);
    }

    @Test
    void segmentsOfOneMessageMayEndInDifferentWays() {
        assertThat(bookings(Reading.of(BOOKED.replace("\rSCH", "\nSCH").replace("\rAIP", "\nAIP"))))
                .containsExactly(BOOKING);
    }

    @Test
    void readsBatchesAndRunsOfFrames() {
        String second = siu("S12", SENT, "a2", "202603030850+0100");
        String batch = "FHS|^~\\&|EHR\rBHS|^~\\&|EHR\r" + BOOKED + second + "BTS|2\rFTS|1\r";
        String frames = (char) 0x0B + BOOKED + (char) 0x1C + "\r" + (char) 0x0B + second + (char) 0x1C + "\r";
        for (String text : List.of(batch, frames)) {
            assertThat(Reading.of(text).show("booking", "id")).containsExactly("a1", "a2");
            assertThat(Reading.of(text).faults()).isEmpty();
        }
    }

    @Test
    void honoursTheMessagesOwnDelimitersAndEscapes() {
        assertThat(bookings(Reading.of(BOOKED.replace('|', '!').replace('^', '*'))))
                .containsExactly(BOOKING);
        assertThat(Reading.of(BOOKED.replace("Normal", "A\\T\\E")).show("booking", "type"))
                .containsExactly("A&E");
    }

    @ParameterizedTest
    @CsvSource({
        "202603030830-0500, 202603010900+0200, 2026-03-03T13:30:00Z",
        "202603030830, 202603010900+0200, 2026-03-03T06:30:00Z",
        "20260303083000.5, 202603010900, 2026-03-03T07:30:00Z"
    })
    void aTimeTakesItsOwnOffsetThenTheHeadersThenTheZone(String start, String sent, String instant) {
        Reading reading = Reading.of(Configured.settings(BERLIN_MORNINGS), List.of(siu("S12", sent, "a1", start)));
        assertThat(reading.show("booking", "start")).containsExactly(instant);
    }

    @Test
    void aTimeThatNothingPlacesIsRefused() {
        assertThat(Reading.of(siu("S12", "202603010900", "a1", "202603030830")).faults())
                .singleElement()
                .asString()
                .contains("SCH-11.4 has no offset");
        Reading repeated = Reading.of(
                Configured.settings(BERLIN_MORNINGS), List.of(siu("S12", "202603010900", "a1", "202610250230")));
        assertThat(repeated.faults()).singleElement().asString().contains("ambiguous");
    }

    @ParameterizedTest
    @CsvSource({"S15, cancelled", "S17, entered-in-error", "S26, no-show"})
    void anOutcomeNeedsOnlyTheIdWhicheverComesFirst(String trigger, String status) {
        String outcome = header("SIU^" + trigger, "202603031000+0100") + "SCH||a1\r";
        for (Reading reading : List.of(Reading.of(BOOKED, outcome), Reading.of(outcome, BOOKED))) {
            assertThat(reading.show("visit", "id", "provider", "status")).containsExactly("a1 dr-a " + status);
        }
    }

    @Test
    void theLaterMoveWinsWhicheverComesFirst() {
        String moved = siu("S13", "202603011000+0100", "a1", "202603040900+0100");
        assertThat(Reading.of(moved, BOOKED).show("booking", "start")).containsExactly("2026-03-04T08:00:00Z");
    }

    @Test
    void aChangeCanReportANoShowInTheFillerStatus() {
        String changed = siu("S14", SENT, "a1", "202603030830+0100" + "|".repeat(14) + "Noshow");
        assertThat(Reading.of(BOOKED, changed).show("visit", "status")).containsExactly("no-show");
    }

    @Test
    void aDurationWithNoUnitIsInSeconds() {
        assertThat(Reading.of(BOOKED.replace("20|min", "900|")).show("booking", "bookedMinutes"))
                .containsExactly("15.0");
    }

    @Test
    void aDischargeIsAVisitUnlessItEndsAStayOrIsCancelled() {
        String visit = discharge("n9", "O", "202603020900", "202603020912");
        assertThat(Reading.of(visit).show("visit", "id", "provider", "type", "status", "end"))
                .containsExactly("n9 dr-a MED completed 2026-03-02T08:12:00Z");
        assertThat(Reading.of(visit, visit.replace("ADT^A03", "ADT^A13")).show("visit", "status"))
                .containsExactly("entered-in-error");
        assertThat(Reading.of(visit.replace("|O|", "|I|"), discharge("n8", "O", "202602270900", "202603020912"))
                        .skips())
                .containsExactly(Skip.STAY, Skip.STAY);
    }

    @Test
    void aFreeTextReasonIsNeverTheType() {
        assertThat(Reading.of(BOOKED.replace("FOLLOWUP", "Zyxwv has a cough"))
                        .events()
                        .toString())
                .contains("a1")
                .doesNotContain(SECRET);
    }

    private static List<String> bookings(Reading reading) {
        return reading.show("booking", "id", "clinic", "provider", "type", "start", "bookedMinutes");
    }
}

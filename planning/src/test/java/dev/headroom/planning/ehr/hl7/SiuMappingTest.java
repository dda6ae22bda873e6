package dev.headroom.planning.ehr.hl7;

import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.message;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Reading;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiuMappingTest {
    private static final String TIME = " 11=^^^202701120900^202701120920";
    private static final String BOOKED = message("SIU^S12", 0, "SCH 1=p1 2=a1 8=R" + TIME, "AIP 3=dr1");
    private static final String STANDS = "a1 dr1 R booked 09:00 20.0; shift dr1 08:00 16:00 a1";

    @ParameterizedTest
    @CsvSource({
        "Pending, booked",
        "Booked, booked",
        "Overbook, booked",
        "Waitlist, unbooked",
        "Blocked, unbooked",
        "Started, in-progress",
        "Complete, attended",
        "Arrived, attended",
        "Cancelled, cancelled",
        "CANCELED, cancelled",
        "Dc, cancelled",
        "Deleted, entered-in-error",
        "Noshow, no-show",
        "No_Show, no-show",
        "7^No-show, no-show",
        "7^^L^Dc, cancelled",
        "ZZ, no-show"
    })
    void everyFillerStatusIsReadByCodeOrText(String status, String meaning) {
        Reading reading = Reading.at(
                "'hl7':{'statuses':{'zz':'no-show'}}",
                BOOKED.replace("20270112", "20261210"),
                message("SIU^S14", 1, "SCH 2=a1 25=" + status));
        assertThat(reading.summary()).startsWith("a1 dr1 R " + meaning + " ").doesNotContain("fault");
    }

    @Test
    void anUnknownStatusIsNamedOnlyIfItIsAShortCode() {
        Reading changed = Reading.at(
                "", BOOKED, message("SIU^S14", 1, "SCH 2=a1 25=9"), message("SIU^S14", 2, "SCH 2=a1 25=" + SECRET));
        assertThat(changed.summary()).isEqualTo(STANDS + "; fault; fault");
        assertThat(changed.faults().get(0)).contains("SCH-25 (9)", "ehrMapping.hl7.statuses");
        assertThat(changed.faults().get(1)).doesNotContain(SECRET);
        assertThat(Reading.at("", message("SIU^S12", 0, "SCH 2=a1 8=R 25=9" + TIME, "AIP 3=dr1"))
                        .guesses())
                .containsExactly(Guess.STATUS);
    }

    @ParameterizedTest
    @CsvSource({
        "S15, S14, cancelled",
        "S16, S27, cancelled",
        "S17, S19, entered-in-error",
        "S26, S18, no-show",
        "S15, S13, cancelled"
    })
    void aChangeWithNoStatusRevivesNothingInAnyOrder(String end, String change, String status) {
        inAnyOrder(
                reading -> reading.show("visit", "status"),
                List.of(status),
                BOOKED.replace("20270112", "20261210"),
                message("SIU^" + end, 1, "SCH 2=a1"),
                message("SIU^" + change, 2, "SCH 2=a1", "AIP 3=dr1"));
    }

    @Test
    void aNewTimeBooksAgain() {
        assertThat(Reading.at("", BOOKED, message("SIU^S15", 1, "SCH 2=a1"), message("SIU^S13", 2, "SCH 2=a1" + TIME))
                        .summary())
                .isEqualTo(STANDS);
    }

    @ParameterizedTest
    @CsvSource({"S20, 3=dr1, 1, 2", "S21, 3=dr1 12=Dc, 2, 1", "S22, 2=D 3=dr1, 2, 1", "S14, 2=D 3=dr1, 1, 2"})
    void aProviderIsExchangedInAnyOrder(String trigger, String fields, int removed, int added) {
        inAnyOrder(
                reading -> reading.show("shift", "provider"),
                List.of("dr2"),
                BOOKED,
                message("SIU^" + trigger, removed, "SCH 2=a1", "AIP " + fields),
                message("SIU^S18", added, "SCH 2=a1", "AIP 2=A 3=dr2"));
    }

    @Test
    void otherResourcesComeAndGoAndLeaveTheBooking() {
        assertThat(Reading.at(
                                "",
                                BOOKED,
                                message("SIU^S18", 1, "SCH 2=a1", "AIP 2=A 3=n1 6=202701120910"),
                                message("SIU^S18", 2, "SCH 2=a1", "AIP 2=A 3=i1 4=^Interpreter"),
                                message("SIU^S22", 3, "SCH 2=a1", "AIG 2=D 3=scanner", "AIP 3=dr1"),
                                message("SIU^S20", 4, "SCH 2=a1 25=Booked", "AIP 3=n1 12=Cancelled"))
                        .summary())
                .isEqualTo(STANDS);
    }

    @Test
    void aBookingWhoseProviderIsTakenOffLeavesItsShiftAndIsCounted() {
        Reading reading = Reading.at("", BOOKED, message("SIU^S22", 1, "SCH 2=a1", "AIP 3=dr1"));
        assertThat(reading.shifts()).isEmpty();
        assertThat(reading.guesses()).containsExactly(Guess.INCOMPLETE);
    }

    @ParameterizedTest
    @CsvSource({"NURSE, ''", "RP^Referring_Provider, ''", "'', AT", "^Chaperone, ^Nurse", "'', ^Physician"})
    void theLikelierRoleIsTheProvider(String first, String second) {
        assertThat(Reading.at(
                                "",
                                message(
                                        "SIU^S12",
                                        0,
                                        "SCH 2=a1 8=R" + TIME,
                                        "AIP 3=x 4=" + first,
                                        "AIP 3=dr1 4=" + second))
                        .summary())
                .isEqualTo(STANDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    SIU^S24 | 2=b1                                    | 08:00 16:00
    SIU^S15 | 2=b1                                    | 08:00 16:00
    SIU^S24 | 2=b2 11=^^^202701120800^202701121000    | 08:00 10:00
    SIU^S14 | 2=b1 11=^^^202701121000^202701121100    | 08:00 10:00
    """)
    void aBlockIsLiftedByItsIdOrItsTimeOrMoved(String type, String fields, String hours) {
        String block = message("SIU^S23", 0, "SCH 2=b1 9=3 10=h 11=^^^202701120800", "AIP 3=dr2", "AIP 3=dr1");
        assertThat(Reading.at("", BOOKED, block).shifts()).isEmpty();
        assertThat(Reading.at("", BOOKED, block, message(type, 1, "SCH " + fields, "AIP 3=dr1"))
                        .summary())
                .isEqualTo(STANDS.replace("08:00 16:00", hours));
    }

    @Test
    void leaveBlocksEachOfItsDays() {
        assertThat(Reading.at(
                                "",
                                BOOKED,
                                message(
                                        "SIU^S12",
                                        0,
                                        "SCH 2=b1 11=^^^202701040000^202701120845 25=Blocked",
                                        "AIP 3=dr1"))
                        .summary())
                .isEqualTo(STANDS.replace("08:00", "08:45"));
    }

    @Test
    void eachNamespaceHasItsOwnBookingsAndTheSenderSettlesABareId() {
        String first = message("SIU^S12", 0, "SCH 2=5^^1.2.3^ISO 8=R" + TIME, "AIP 3=dr1");
        String second = message("SIU^S12", 1, "SCH 2=5^^1.2.4^ISO 8=R" + TIME, "AIP 3=dr2")
                .replace("|EHR|", "|LAB|");
        String cancel = message("SIU^S15", 2, "SCH 2=5");
        assertThat(Reading.at("", first, second, cancel).show("visit", "id", "provider"))
                .containsExactly("5 dr1");
        assertThat(Reading.at("", first, second, cancel.replace("|EHR|", "|LAB|"))
                        .show("visit", "id"))
                .containsExactly("5^1.2.4");
        assertThat(Reading.at("", first, second).guesses()).containsExactly(Guess.NAMESPACE);
    }

    @Test
    void placersAndFillersNumbersAreNotMixedUp() {
        String one = message("SIU^S12", 0, "SCH 1=2 2=1" + TIME, "AIP 3=dr1");
        String two = message("SIU^S12", 0, "SCH 1=1 2=2" + TIME, "AIP 3=dr2");
        assertThat(Reading.at("", one, two, message("SIU^S15", 1, "SCH 1=1")).show("visit", "id", "provider"))
                .containsExactly("2 dr2");
        inAnyOrder(
                reading -> reading.show("visit", "provider", "status"),
                List.of("dr1 cancelled"),
                BOOKED,
                message("SIU^S15", 1, "SCH 1=p1"));
    }

    @ParameterizedTest
    @CsvSource({
        "SCH 11=^^S2400, 40.0,",
        "SCH 11=^^H1, 60.0,",
        "SCH 11=^^2_hours, 120.0,",
        "SCH 11=^^30, 30.0, DURATION_UNIT",
        "SCH 9=0.5 10=HR, 30.0,",
        "SCH 9=25 10=X^minutes, 25.0,",
        "SCH 9=PT35M, 35.0,",
        "SCH 9=00:45, 45.0,",
        "SCH 9=3 10=units, '', DURATION",
        "SCH 9=2 10=d, '', DURATION",
        "TQ1 13=20^min&minute&UCUM, 20.0,",
        "AIL 9=1200 10=s, 20.0,",
        "AIG 11=15 12=min, 15.0,",
        "TQ1 3=Q1W 6=8^wk 13=30^min, 30.0, REPEATS"
    })
    void aDurationIsReadInAnySpellingOrCounted(String segment, String minutes, Guess guess) {
        String[] segments = segment.startsWith("SCH")
                ? new String[] {segment + " 2=a1 8=R", "AIP 3=dr1 6=202701120900"}
                : new String[] {"SCH 2=a1 8=R", segment, "AIP 3=dr1 6=202701120900"};
        Reading reading = Reading.at("", message("SIU^S12", 0, segments));
        assertThat(reading.show("booking", "bookedMinutes")).containsExactly(minutes);
        assertThat(reading.guesses()).isEqualTo(Stream.ofNullable(guess).toList());
    }

    @Test
    void aDiagnosisIsNoType() {
        assertThat(Reading.at("", message("SIU^S12", 0, "SCH 2=a1 7=I10^Hypertension^I10" + TIME, "AIP 3=dr1"))
                        .show("booking", "type"))
                .containsExactly("");
    }

    private static void inAnyOrder(Function<Reading, List<String>> view, List<String> expected, String... records) {
        Reading.shuffles(records)
                .forEach(order -> assertThat(view.apply(Reading.of(Feeds.office(""), order)))
                        .as("%s", order)
                        .isEqualTo(expected));
    }
}

package dev.headroom.planning.ehr.hl7;

import static dev.headroom.planning.ehr.Feeds.message;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Reading;
import dev.headroom.planning.ehr.Skip;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdtMappingTest {
    private static final String TIMES = " 44=202612100900 45=202612100930";
    private static final String ENDED = message("ADT^A03", 0, "PV1 2=O 7=dr1 19=v1" + TIMES);
    private static final String EXPECTED = message("ADT^A05", 0, "PV1 2=P 7=dr1 19=v1", "PV2 8=202701120930");

    @ParameterizedTest
    @CsvSource({
        "O,,",
        "R,,",
        "P,,",
        "Outpatient,,",
        "I, STAY,",
        "B, STAY,",
        "E, EMERGENCY,",
        "3^Emergency, EMERGENCY,",
        "C,, PATIENT_CLASS",
        "N,, PATIENT_CLASS",
        "U,, PATIENT_CLASS"
    })
    void eachPatientClassIsLearnedFromSkippedOrCounted(String patientClass, Skip skip, Guess guess) {
        Reading reading = Reading.at("", ENDED.replace("|O|", "|" + patientClass + "|"));
        assertThat(reading.summary()).isEqualTo(skip == null ? "v1 dr1 visit completed 09:00 09:30" : skip.name());
        assertThat(reading.guesses()).isEqualTo(Stream.ofNullable(guess).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    A08 | 45=202612100920                 | v1 dr1 visit completed 09:00 09:20
    A08 | 44=202612100910                 | v1 dr1 visit completed 09:10 09:30; NOT_FINISHED
    A08 | 44=202612091000 45=202612091015 | v1 dr1 visit completed 10:00 10:15
    A08 | 44=202612170900                 | v1 dr1 visit completed 09:00 09:30; NOT_FINISHED
    A54 | 7=dr2                           | v1 dr2 visit completed 09:00 09:30
    A08 | 2=O                             | v1 dr1 visit completed 09:00 09:30; OTHER_KIND
    A08 | 45=""                           | v1 entered-in-error
    A08 | 2=E                             | v1 entered-in-error; EMERGENCY
    A06 | 2=I                             | v1 entered-in-error; STAY
    A11 | 2=O                             | v1 entered-in-error
    A23 | 2=O                             | v1 entered-in-error
    """)
    void aLaterMessageCorrectsWhatItStates(String trigger, String fields, String summary) {
        assertThat(Reading.at("", ENDED, message("ADT^" + trigger, 1, "PV1 19=v1 " + fields))
                        .summary())
                .isEqualTo(summary);
    }

    @Test
    void aStayThatBecomesAnOutpatientsVisitIsLearnedFrom() {
        assertThat(Reading.at("", ENDED.replace("|O|", "|I|"), message("ADT^A07", 1, "PV1 2=O 7=dr1 19=v1" + TIMES))
                        .show("visit", "status"))
                .containsExactly("completed");
    }

    @Test
    void aRenumberedVisitIsStillOne() {
        assertThat(Reading.at(
                                "",
                                ENDED,
                                message("ADT^A50", 1, "MRG 5=v1", "PV1 19=v2"),
                                message("ADT^A08", 2, "PV1 19=v2 45=202612100920"))
                        .summary())
                .isEqualTo("v1 dr1 visit completed 09:00 09:20");
    }

    @Test
    void visitNumbersOfTwoAuthoritiesStayApart() {
        assertThat(Reading.at("", ENDED.replace("v1", "v1^^^A"), ENDED.replace("v1", "v1^^^B"))
                        .show("visit", "id"))
                .containsExactly("v1", "v1^B");
    }

    @Test
    void aCourseGivesEachOfItsVisitsInAnyOrder() {
        Reading.shuffles(
                        message("SIU^S12", 0, "SCH 2=a1 8=R 11=^^^202612100900", "PV1 19=v1", "AIP 3=dr1"),
                        ENDED,
                        message("ADT^A03", 1, "PV1 2=O 7=dr1 19=v1 44=202612171000 45=202612171020"),
                        message("ADT^A03", 2, "PV1 2=O 7=dr1 19=v1 44=202612181100 45=202612181110"))
                .forEach(order -> assertThat(Reading.of(Feeds.office(""), order).show("visit", "type", "end"))
                        .as("%s", order)
                        .containsExactlyInAnyOrder(
                                "R 2026-12-10T09:30:00Z", "visit 2026-12-17T10:20:00Z", "visit 2026-12-18T11:10:00Z"));
    }

    @Test
    void oneVisitOfACourseIsWithdrawnAlone() {
        String second = message("ADT^A03", 1, "PV1 2=R 7=dr1 19=v1 44=202612101400 45=202612101420");
        assertThat(Reading.at("", ENDED, second, message("ADT^A13", 2, "PV1 19=v1 44=202612100900"))
                        .summary())
                .isEqualTo("v1.2026-12-10 dr1 visit completed 14:00 14:20; v1 entered-in-error");
    }

    @ParameterizedTest
    @CsvSource({
        "A38, 9=, v1 dr1 visit cancelled 09:30",
        "A27, 9=, v1 dr1 visit cancelled 09:30",
        "A08, 8=202701121400, v1 dr1 booked 14:00; shift dr1 08:00 16:00 v1"
    })
    void aPreadmissionIsMovedAndCancelled(String trigger, String fields, String summary) {
        assertThat(Reading.at("", EXPECTED, message("ADT^" + trigger, 1, "PV1 19=v1", "PV2 " + fields))
                        .summary())
                .isEqualTo(summary);
    }

    @Test
    void aBookingThatBothFeedsReportIsOne() {
        String siu = message("SIU^S12", 0, "SCH 2=a1 8=R 11=^^^202701120930", "PV1 19=v1", "AIP 3=dr1");
        assertThat(Reading.at("", siu, EXPECTED).show("booking", "id", "type")).containsExactly("a1 R");
        assertThat(Reading.at("", EXPECTED, siu, message("SIU^S15", 1, "SCH 2=a1"))
                        .summary())
                .isEqualTo("v1 dr1 R cancelled 09:30");
        assertThat(Reading.at("'skipTriggers':'A05'", EXPECTED).summary()).isEqualTo("TRIGGER");
    }

    @Test
    void aDischargeWithNoTimesStillTellsOfAttendance() {
        assertThat(Reading.at("", EXPECTED.replace("20270112", "20261210"), message("ADT^A03", 1, "PV1 2=O 19=v1"))
                        .show("visit", "id", "status"))
                .containsExactly("v1 attended");
    }
}

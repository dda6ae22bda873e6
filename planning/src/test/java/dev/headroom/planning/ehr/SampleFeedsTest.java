package dev.headroom.planning.ehr;

import static dev.headroom.planning.ehr.Feeds.office;
import static dev.headroom.planning.ehr.Feeds.sample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small feeds shaped like real ones, each of which is easy to misread. */
class SampleFeedsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    patient-as-provider-a.json    || b12 dr1 review booked 09:00 20.0; shift dr1 08:00 16:00 b12
    block-ignored-a.ndjson        || b7 dr1 review booked 10:30 20.0; shift dr1 10:00 12:00 b7
    blocked-time-hl7-a.hl7        || A10 DR1 REVIEW booked 11:30 20.0; shift DR1 11:00 16:00 A10
    slots-hide-hours-a.ndjson     || b1 dr1 review booked 09:00 20.0; b2 dr1 review booked 14:00 20.0; shift dr1 08:00 12:00 b1; shift dr1 12:30 16:00 b2
    slots-hide-hours-b.ndjson     || b3 dr1 review booked 09:00 20.0; b4 dr1 review booked 10:00 20.0; shift dr1 08:00 16:00 b3,b4
    slots-hide-hours-b.ndjson     | 'slotsAreHours':true | b3 dr1 review booked 09:00 20.0; b4 dr1 review booked 10:00 20.0; shift dr1 09:00 09:20 b3; shift dr1 10:00 10:20 b4
    free-slots-only-a.ndjson      || b5 dr1 review booked 08:20 20.0; b6 dr1 review booked 08:40 20.0; shift dr1 08:00 09:20 b5,b6
    status-code-a.hl7             || A14 DR1 REVIEW cancelled 09:00
    status-code-c.hl7             || A33 DR1 REVIEW cancelled 09:00
    revived-a.hl7                 || A16 DR1 REVIEW cancelled 09:00
    placer-filler-a.hl7           || F18 DR1 REVIEW cancelled 09:00
    proposed-is-booked-a.json     || b15 dr1 review unbooked 09:00 20.0; NOT_BOOKED
    proposed-is-booked-a.json     | 'fhir':{'statuses':{'proposed':'booked'}} | b15 dr1 review booked 09:00 20.0; shift dr1 08:00 16:00 b15
    proposed-is-booked-b.ndjson   | 'fhir':{'statuses':{'proposed':'booked'}} | b16 dr1 review booked 09:00 20.0; b17 dr1 review booked 09:20 20.0; b18 dr1 review booked 09:40 20.0; shift dr1 08:00 16:00 b16,b17,b18
    type-lost-a.hl7               | 'hl7':{'type':'SCH-7'} | A4 DR1 Knee first visit booked 09:00 60.0; A5 DR1 Knee wound check booked 10:00 10.0; shift DR1 08:00 16:00 A4,A5
    type-lost-b.hl7               || A6 DR1 Hearing test booked 09:00 45.0; A7 DR1 EAR15 booked 10:00 15.0; shift DR1 08:00 16:00 A6,A7
    role-second-coding-a.json     || e14 dr1 visit completed 09:00 09:20
    wrong-aip-a.hl7               || A12 DR1 REVIEW booked 09:00 20.0; shift DR1 08:00 16:00 A12
    role-vs-practitioner-a.json   || b9 dr1 review booked 09:00 20.0; shift dr1 09:00 12:00 b9
    role-vs-practitioner-b.ndjson || b10 dr1 review completed 09:05 09:45; b11 dr1 review booked 09:00 20.0; shift dr1 08:00 16:00 b10; shift dr1 08:00 16:00 b11
    series-visit-number-a.hl7     || A20 DR1 REVIEW completed 09:05 09:30; A21 DR1 REVIEW completed 09:02 09:40; shift DR1 08:00 16:00 A20; shift DR1 08:00 16:00 A21
    series-visit-number-b.hl7     || V21 DR1 visit completed 10:00 10:21; V21.X8 DR1 visit completed 10:00 10:28; V21.X15 DR1 visit completed 10:00 10:35
    a08-ignored-a.hl7             || V1 DR1 visit completed 09:00 09:20
    adt-booking-a.hl7             || V3 DR1 booked 09:30; shift DR1 08:00 16:00 V3
    resource-change-a.hl7         || A8 DR2 REVIEW booked 09:00 20.0; shift DR2 08:00 16:00 A8
    resource-change-b.hl7         || A9 DR1 REVIEW cancelled 09:00
    wait-counted-a.json           || e21 dr1 visit completed 09:35 10:00
    wait-counted-b.json           || e22 dr1 visit completed 09:40 09:55
    emergency-as-clinic-a.hl7     || EMERGENCY
    emergency-as-clinic-a.hl7     | 'classes':{'E':'consultation'} | V22 DR1 visit completed 01:00 09:30
    link-by-identifier-a.ndjson   || b23 dr1 review completed 09:05 09:40; shift dr1 08:00 16:00 b23
    id-namespace-a.hl7            || 500 DR1 REVIEW booked 09:00 20.0; 500^PHYSIO DR2 REVIEW booked 14:00 20.0; shift DR1 08:00 16:00 500; shift DR2 08:00 16:00 500^PHYSIO
    training-message-a.hl7        || A23 DR1 REVIEW booked 09:00 20.0; shift DR1 08:00 16:00 A23; PROCESSING_ID
    training-message-a.hl7        | 'processingIds':['P','T'] | A23 DR1 REVIEW cancelled 09:00
    training-message-b.hl7        || PROCESSING_ID
    person-performer-a.json       || b19 staff4 review booked 09:00 20.0; shift staff4 08:00 16:00 b19
    person-performer-b.ndjson     || b20 staff5 review no-show 09:00; shift staff5 08:00 16:00 b20
    provider-elsewhere-a.hl7      || A31 DR1 REVIEW booked 09:00 20.0; shift DR1 08:00 16:00 A31
    provider-elsewhere-a.hl7      | 'hl7':{'provider':'AIG-3'},'providerAliases':{'DR1':'p1'} | A31 p1 REVIEW booked 09:00 20.0; shift p1 08:00 16:00 A31
    provider-elsewhere-b.hl7      || NO_PROVIDER
    provider-elsewhere-b.hl7      | 'hl7':{'provider':'AIP-3.2'} | A32 Alpha REVIEW booked 09:00 20.0; shift Alpha 08:00 16:00 A32
    provider-elsewhere-b.hl7      | 'hl7':{'provider':['AIG-3','AIP-3.2+AIP-3.3']} | A32 Alpha Test REVIEW booked 09:00 20.0; shift Alpha Test 08:00 16:00 A32
    stale-visit-a.ndjson          || e29 entered-in-error; NOT_FINISHED
    undelete-a.json               || b28 dr1 review booked 09:00 20.0; shift dr1 08:00 16:00 b28
    undelete-b.ndjson             || e28 dr1 visit completed 09:00 09:20
    r5-a.json                     || e25 dr1 visit completed 09:00 09:20
    r5-b.json                     || b25 dr1 scan booked 09:00 20.0; shift dr1 08:00 16:00 b25
    charset-a.hl7                 || A24 DR1 KONTROLA-ŁĄCZNA booked 09:00 20.0; shift DR1 08:00 16:00 A24
    hex-escape-a.hl7              || A26 DR1 PRÜFUNG booked 09:00 20.0; A27 DR1 PRÜFUNG booked 10:00 20.0; shift DR1 08:00 16:00 A26,A27
    duration-lost-a.hl7           || A29 DR1 REVIEW booked 09:00 40.0; shift DR1 08:00 16:00 A29
    duration-lost-b.hl7           || A30 DR1 REVIEW booked 09:00 45.0; shift DR1 08:00 16:00 A30
    """)
    void eachGivesItsVisitsBookingsAndShifts(String name, String mapping, String summary) {
        assertThat(read(name, office(mapping == null ? "" : mapping)).summary()).isEqualTo(summary);
    }

    @ParameterizedTest
    @CsvSource({
        "id-only-notice-a.json, full-resource",
        "id-only-notice-b.json, full-resource",
        "xml-a.xml, is XML; send FHIR as JSON",
        "xml-b.xml, is XML; send FHIR as JSON",
        "no-ack-a.hl7, SCH-2"
    })
    void oneThatCannotBeUsedIsOneFaultWithItsFix(String name, String words) {
        Reading reading = read(name, office(""));
        assertThat(reading.summary()).isEqualTo("fault");
        assertThat(reading.faults().get(0)).contains(words).doesNotContain(". line");
    }

    @ParameterizedTest
    @CsvSource({
        "offset-across-dst-a.hl7, Europe/Berlin, 2027-04-13T07:00:00Z",
        "offset-across-dst-b.hl7, America/New_York, 2027-01-12T13:00:00Z"
    })
    void theZoneWinsWhereTheHeadersOffsetIsJustItsOwn(String name, String zone, String start) {
        Reading reading = read(
                name,
                Configured.settings(
                        "{'zone':'" + zone + "','clinicDefaults':{'workingHours':[{'start':'08:00','end':'16:00'}]}}"));
        assertThat(reading.show("booking", "start")).containsExactly(start);
        assertThat(reading.shifts()).hasSize(1);
        assertThat(reading.guesses()).isEmpty();
    }

    @Test
    void aTypeThatIsLeftOutOrGuessedIsCounted() {
        assertThat(read("type-lost-a.hl7", office("")).guesses()).containsExactly(Guess.NO_TYPE, Guess.NO_TYPE);
        assertThat(read("type-lost-b.hl7", office("")).guesses()).containsExactly(Guess.TYPE, Guess.TYPE);
    }

    private static Reading read(String name, Settings settings) {
        return Reading.ofBytes(settings, List.of(sample(name)));
    }
}

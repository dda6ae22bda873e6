package dev.headroom.planning.ehr.fhir;

import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.appointment;
import static dev.headroom.planning.ehr.Feeds.bundle;
import static dev.headroom.planning.ehr.Feeds.encounter;
import static dev.headroom.planning.ehr.Feeds.json;
import static dev.headroom.planning.ehr.Feeds.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Reading;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.settings.Configured;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FhirMappingTest {
    private static final String START = "2026-03-02T09:00:00+01:00";
    private static final String END = "2026-03-02T09:14:00+01:00";
    private static final String FINISHED = encounter("e1", "", "finished", START, END);

    @Test
    void aFinishedEncounterIsACompletedVisit() {
        assertThat(Reading.of(FINISHED).show("visit", "id", "clinic", "provider", "type", "status", "start", "end"))
                .containsExactly("e1 main dr-a 185349003 completed 2026-03-02T08:00:00Z 2026-03-02T08:14:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "in-progress, 2026-03-02T09:00:00Z, '', NOT_FINISHED",
        "in-progress, 2026-03-02T09:00:00Z, 2026-03-02T09:10:00Z, NOT_FINISHED",
        "finished, 2026-03-02T09:00:00Z, '', NO_TIMES",
        "finished, 2026-03-02T09:00:00Z, 2026-03-02T09:00:00Z, NO_TIMES",
        "finished, 2026-03-01, 2026-03-02, NO_TIMES",
        "finished, 2026-02-27T09:00:00Z, 2026-03-02T09:00:00Z, STAY"
    })
    void onlyAFinishedConsultationWithALaterEndIsLearnedFrom(String status, String start, String end, Skip reason) {
        assertThat(Reading.of(encounter("e1", "", status, start, end)))
                .isEqualTo(new Reading(List.of(), List.of(reason), List.of(), List.of()));
    }

    @Test
    void freeTextIsNeverAType() {
        String textOnly =
                FINISHED.replaceFirst("\"coding\":\\s*\\[\\{[^]]*185349003[^]]*]", "\"text\": \"see Private\"");
        assertThat(textOnly).contains("Private");
        assertThat(Reading.of(textOnly).show("visit", "type")).containsExactly("visit");
    }

    @Test
    void anInpatientEncounterIsSkippedHoweverShort() {
        assertThat(Reading.of(FINISHED.replace("AMB", "IMP")).skips()).containsExactly(Skip.STAY);
    }

    @Test
    void timeInTheWaitingRoomIsNotWork() {
        String history = "'statusHistory':[{'status':'arrived','period':{'start':'" + START + "'}},"
                + "{'status':'in-progress','period':{'start':'2026-03-02T08:09:00Z','end':'2026-03-02T08:14:00Z'}}]";
        assertThat(Reading.of(with(FINISHED, history)).show("visit", "start")).containsExactly("2026-03-02T08:09:00Z");
    }

    @ParameterizedTest
    @CsvSource({"noshow, no-show", "cancelled, cancelled", "entered-in-error, entered-in-error"})
    void anAppointmentThatDidNotHappenKeepsItsReason(String status, String visit) {
        assertThat(Reading.of(appointment("a1", status, START)).show("visit", "id", "status"))
                .containsExactly("a1 " + visit);
    }

    @Test
    void aFulfilledAppointmentsBookedTimesAreNotADuration() {
        Reading reading = Reading.of(appointment("a1", "fulfilled", START));
        assertThat(reading.show("visit", "id", "status", "end")).containsExactly("a1 attended ");
        assertThat(reading.show("booking", "status", "bookedMinutes")).containsExactly("fulfilled 20.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'reference':'https://ehr.example/fhir/Practitioner/dr-b/_history/2'",
                "'reference':'Practitioner?identifier=urn:npi|dr-b'",
                "'reference':'PractitionerRole/dr-b'",
                "'type':'Practitioner','identifier':{'value':'dr-b'}"
            })
    void findsTheProviderByAnyKindOfReference(String reference) {
        String encounter = FINISHED.replace(json("'reference':'Practitioner/dr-a'"), json(reference));
        assertThat(Reading.of(encounter).show("visit", "provider")).containsExactly("dr-b");
    }

    @Test
    void followsABundlesUrlsButNeverToThePatient() {
        String appointment = appointment("a1", "noshow", START)
                .replace("Patient/Zyxwv1", "urn:uuid:1")
                .replace("Practitioner/dr-a", "urn:uuid:2");
        String bundle = json("{'resourceType':'Bundle','entry':[{'resource':" + appointment + "},"
                + "{'fullUrl':'urn:uuid:2','resource':{'resourceType':'Practitioner','id':'dr-c'}}]}");
        assertThat(Reading.of(bundle).show("visit", "provider")).containsExactly("dr-c");
    }

    @Test
    void aDeletionInABundleWithdrawsTheBooking() {
        String deletion =
                json("{'resourceType':'Bundle','entry':[{'request':{'method':'DELETE','url':'Appointment/a1'}}]}");
        assertThat(Reading.of(appointment("a1", "booked", START), deletion).show("visit", "id", "status"))
                .containsExactly("a1 entered-in-error");
    }

    @Test
    void aBadEntryIsNamedByItsPathAndCostsTheBundleNothingElse() {
        Reading reading = Reading.of(bundle(encounter("e2", "", "finished", SECRET, END), FINISHED));
        assertThat(reading.show("visit", "id")).containsExactly("e1");
        assertThat(reading.faults())
                .singleElement()
                .asString()
                .contains("Bundle.entry[0].resource.period.start")
                .doesNotContain(SECRET);
    }

    @Test
    void aBrokenLineOfABulkFileCostsOnlyItself() {
        Reading reading = Reading.of("{\"resourceType\": Zyxwv\n" + FINISHED + "\n\n"
                + encounter("e2", "", "finished", START, "2026-03-02T08:00:00+01:00"));
        assertThat(reading.show("visit", "id")).containsExactly("e1");
        assertThat(reading.faults())
                .singleElement()
                .asString()
                .contains("line 1, the JSON is not valid", "line 4, Encounter.period.end is before the start")
                .doesNotContain(SECRET);
    }

    @Test
    void theClinicIsTheTagsThenTheConfiguredOne() {
        String tagged = with(
                encounter("e2", "", "finished", START, END),
                "'meta':{'tag':[{'system':'urn:headroom:clinic','code':'east'}]}");
        assertThat(Reading.of(Configured.settings("{'ehrClinic':'west'}"), List.of(FINISHED, tagged))
                        .show("visit", "clinic"))
                .containsExactly("west", "east");
    }

    @Test
    void aVisitDatedYearsAheadIsRefused() {
        assertThat(Reading.of(FINISHED.replace("2026", "2099")).faults())
                .singleElement()
                .asString()
                .contains("future");
    }
}

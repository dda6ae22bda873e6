package dev.headroom.planning.ehr.fhir;

import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.appointment;
import static dev.headroom.planning.ehr.Feeds.encounter;
import static dev.headroom.planning.ehr.Feeds.json;
import static dev.headroom.planning.ehr.Feeds.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Reading;
import dev.headroom.planning.ehr.Skip;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What servers of R4, R4B and R5 send beside the plainest resources. */
class FhirVariantsTest {
    private static final String START = "2026-12-10T09:00:00Z";
    private static final String END = "2026-12-10T10:00:00Z";
    private static final String FINISHED = encounter("e1", "", "finished", START, END);
    private static final String BOOKED = appointment("a1", "booked", START);

    @ParameterizedTest
    @CsvSource({
        "AMB,",
        "VR,",
        "HH,",
        "FLD,",
        "PRENC,",
        "EMER, EMERGENCY",
        "IMP, STAY",
        "ACUTE, STAY",
        "NONAC, STAY",
        "OBSENC, STAY",
        "SS, STAY"
    })
    void aVersionOfAnotherClassReplacesTheVisit(String code, Skip skip) {
        Reading reading = Reading.at(
                "",
                FINISHED,
                FINISHED.replace(json("{'code':'AMB'}"), json("[{'coding':[{'code':'77'},{'code':'" + code + "'}]}]")));
        assertThat(reading.show("visit", "status")).containsExactly(skip == null ? "completed" : "entered-in-error");
        assertThat(reading.skips()).isEqualTo(Stream.ofNullable(skip).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "completed, 1",
        "discharged, 1",
        "discontinued, 0",
        "on-hold, 0",
        "planned, 0",
        "onleave, 0",
        "in-progress, 0"
    })
    void theLatestStatusDecidesInAnyOrder(String status, int visits) {
        Reading.shuffles(
                        with(FINISHED, "'meta':{'versionId':'1'}"),
                        with(FINISHED.replace("finished", status), "'meta':{'versionId':'2'}"))
                .forEach(order -> assertThat(Reading.of(Feeds.office(""), order).show("visit", "status"))
                        .filteredOn("completed"::equals)
                        .hasSize(visits));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    'length':{'value':0.25,'code':'h'}  | 09:45 10:00
    'length':{'value':60,'unit':'min'}  | 09:00 10:00
    'length':{'value':3,'unit':'units'} | 09:00 10:00
    'statusHistory':[{'status':'in-progress','period':{'start':'T09:40'}}] | 09:40 10:00
    'statusHistory':[{'status':'arrived','period':{'start':'T09:00','end':'T09:35'}}] | 09:35 10:00
    'statusHistory':[{'status':'in-progress','period':{'start':'T09:10','end':'T09:20'}},{'status':'in-progress','period':{'start':'T09:50'}}] | 09:10 09:30
    """)
    void waitsAndPausesAreNotWork(String fields, String times) {
        assertThat(Reading.at("", with(FINISHED, fields.replaceAll("'T(\\d\\d:\\d\\d)", "'2026-12-10T$1:00Z")))
                        .summary())
                .endsWith("completed " + times);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'reference':'urn:uuid:Zyxwv'",
                "'identifier':{'value':'Zyxwv'}",
                "'reference':'Patient/Zyxwv'",
                "'reference':'RelatedPerson/Zyxwv'",
                "'reference':'Person/Zyxwv'"
            })
    void whoeverCouldBeThePatientIsNeverTheProvider(String reference) {
        Reading reading = Reading.at(
                "",
                json("{'resourceType':'Appointment','id':'a1','status':'noshow','start':'" + START
                        + "','participant':[{'actor':{" + reference + "},'type':[{'coding':[{'code':'ATND'}]}]}]}"));
        assertThat(reading.skips()).containsExactly(Skip.NO_PROVIDER);
        assertThat(reading.events().toString()).doesNotContain(SECRET);
    }

    @Test
    void aRoleIsItsPractitionerInAnyOrderAndAPractitionerOfTheSameIdIsNot() {
        Reading.shuffles(
                        json(
                                "{'resourceType':'PractitionerRole','id':'7','practitioner':{'reference':'Practitioner/dr1'}}"),
                        Feeds.schedule().replace("Practitioner/dr-a", "PractitionerRole/7"),
                        Feeds.slot("s1", "free", START, 60),
                        BOOKED.replace("Practitioner/dr-a", "PractitionerRole/7"),
                        FINISHED.replace("Practitioner/dr-a", "PractitionerRole/7"),
                        appointment("a2", "booked", START).replace("dr-a", "7"))
                .forEach(order -> {
                    Reading reading = Reading.of(Feeds.office(""), order);
                    assertThat(reading.summary())
                            .as("%s", order)
                            .startsWith("e1 dr1 ")
                            .endsWith("20.0; shift 7 08:00 16:00 a2; shift dr1 09:00 10:00 a1");
                });
    }

    @Test
    void anIdentifierLinksInAnyOrderButOnlyWithinItsSystem() {
        String booked = with(BOOKED, "'identifier':[{'system':'urn:a','value':'9'}]");
        Reading.shuffles(
                        booked,
                        with(FINISHED, "'appointment':[{'identifier':{'system':'urn:a','value':'9'}}]"),
                        with(FINISHED.replace("e1", "e2"), "'identifier':[{'system':'urn:b','value':'9'}]"))
                .forEach(order -> assertThat(Reading.of(Feeds.office(""), order).show("visit", "id", "type"))
                        .as("%s", order)
                        .containsExactlyInAnyOrder("a1 FOLLOWUP", "e2 185349003"));
    }

    @Test
    void anEncounterWithNoTimesTellsOfAttendanceButOutranksNoNoShow() {
        String untimed = encounter("e1", "a1", "finished", "2026-12-10", "");
        assertThat(Reading.at("", untimed, BOOKED).show("visit", "status")).containsExactly("attended");
        assertThat(Reading.at("", untimed, appointment("a1", "noshow", START)).show("visit", "status"))
                .containsExactly("no-show");
    }

    @Test
    void aDeletionWithNoTimeOutranksWhatItFoundAndNothingLater() {
        String deletion =
                json("{'resourceType':'Bundle','entry':[{'request':{'method':'DELETE','url':'Encounter/e1'}}]}");
        String first = Feeds.updated(FINISHED, END);
        assertThat(Reading.at("", first, deletion, first).show("visit", "status"))
                .containsExactly("entered-in-error");
        assertThat(Reading.at("", first, deletion, Feeds.updated(FINISHED, "2026-12-11T00:00:00Z"))
                        .show("visit", "status"))
                .containsExactly("completed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    'hl7':{},'fhir':{'type':'serviceCategory'}                          | dr-a ENT
    'fhir':{'type':'extension(http://x.example/kind)'}                  | dr-a long
    'fhir':{'type':'Appointment.description'}                           | dr-a Ear check
    'fhir':{'provider':'participant(Location)'}                         | Location/3 FOLLOWUP
    'fhir':{'provider':'extension(urn:who).valueReference'}             | dr9 FOLLOWUP
    'fhir':{'provider':'extension(urn:whom)'}                           | dr-a FOLLOWUP
    'providerAliases':{'dr-a':'p1'}                                     | p1 FOLLOWUP
    """)
    void settingsNameTheElements(String mapping, String read) {
        String booked = with(
                        BOOKED,
                        "'serviceCategory':[{'coding':[{'code':'ENT'}]}],'description':'Ear check','extension':[{'url':'http://x.example/kind','valueCode':'long'},"
                                + "{'url':'urn:who','valueReference':{'reference':'Practitioner/dr9'}},{'url':'urn:whom','valueReference':{'reference':'Patient/1'}}]")
                .replace(json("'participant':["), json("'participant':[{'actor':{'reference':'Location/3'}},"));
        assertThat(Reading.at(mapping, booked).show("booking", "provider", "type"))
                .containsExactly(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    heartbeat          |                                                                | OTHER_KIND
    event-notification |                                                                | fault
    event-notification | ,{'fullUrl':'http://e/Slot/1','request':{'method':'GET'}}      | fault
    event-notification | ,{'fullUrl':'http://e/Patient/1','request':{'method':'PUT'}}   | OTHER_KIND
    event-notification | ,{'request':{'method':'DELETE','url':'Encounter/e1'}}          | e1 entered-in-error
    event-notification | ,{'resource':FINISHED}                                         | e1 dr-a 185349003 completed 09:00 10:00
    """)
    void aNotificationIsReadIfItHoldsItsResources(String type, String entries, String summary) {
        assertThat(Reading.at(
                                "",
                                json(
                                        "{'resourceType':'Bundle','type':'history','entry':[{'resource':{'resourceType':'SubscriptionStatus','type':'"
                                                + type + "'}}"
                                                + (entries == null ? "" : entries.replace("FINISHED", FINISHED))
                                                + "]}"))
                        .summary())
                .isEqualTo(summary);
    }

    @Test
    void whatAResourceStatesAndIsNotUsedIsCounted() {
        assertThat(Reading.at("", with(BOOKED, "'recurrenceTemplate':[{}],'modifierExtension':[{}]"))
                        .guesses())
                .containsExactly(Guess.REPEATS, Guess.MODIFIER);
        assertThat(Reading.at("", with(BOOKED, "'meta':{'security':[{'code':'HTEST'}]}"))
                        .summary())
                .isEqualTo("PROCESSING_ID");
    }

    @Test
    void slotsThatWereFreeStillTellTheHoursOnceAllAreTaken() {
        assertThat(Reading.at(
                                "",
                                Feeds.schedule(),
                                Feeds.slot("s1", "free", START, 20),
                                Feeds.slot("s1", "busy", START, 20),
                                BOOKED)
                        .summary())
                .endsWith("shift dr-a 09:00 09:20 a1");
    }

    @Test
    void aBookedSlotPastTheHoursLengthensThemAndALongBlockCutsItsLastDay() {
        assertThat(Reading.at(
                                "",
                                Feeds.schedule(),
                                Feeds.slot("s1", "busy", "2026-12-10T16:00:00Z", 20),
                                Feeds.slot("s2", "busy-unavailable", "2026-12-07T08:30:00Z", 3 * 24 * 60),
                                BOOKED)
                        .summary())
                .endsWith("shift dr-a 08:30 16:20 a1");
    }
}

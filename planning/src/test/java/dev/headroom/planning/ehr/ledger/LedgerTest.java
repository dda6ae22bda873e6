package dev.headroom.planning.ehr.ledger;

import static dev.headroom.planning.ehr.Feeds.BERLIN_MORNINGS;
import static dev.headroom.planning.ehr.Feeds.appointment;
import static dev.headroom.planning.ehr.Feeds.discharge;
import static dev.headroom.planning.ehr.Feeds.encounter;
import static dev.headroom.planning.ehr.Feeds.header;
import static dev.headroom.planning.ehr.Feeds.schedule;
import static dev.headroom.planning.ehr.Feeds.siu;
import static dev.headroom.planning.ehr.Feeds.slot;
import static dev.headroom.planning.ehr.Feeds.updated;
import static dev.headroom.planning.ehr.Feeds.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Reading;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final String START = "2026-03-02T08:00:00Z";
    private static final String END = "2026-03-02T08:14:00Z";

    @Test
    void anAppointmentAndItsEncounterAreOneVisitInAnyOrder() {
        inAnyOrder(
                reading -> reading.show("visit", "id", "type", "status", "end"),
                List.of("a1 FOLLOWUP completed " + END),
                updated(appointment("a1", "booked", START), "2026-02-01T00:00:00Z"),
                updated(appointment("a1", "noshow", START), "2026-03-02T08:05:00Z"),
                updated(encounter("e1", "", "finished", START, "2026-03-02T08:30:00Z"), "2026-03-02T09:00:00Z"),
                updated(encounter("e1", "a1", "finished", START, END), "2026-03-02T10:00:00Z"));
    }

    @Test
    void aBookingAndItsDischargeAreOneVisitInAnyOrder() {
        inAnyOrder(
                reading -> reading.show("visit", "id", "type", "status"),
                List.of("a1 FOLLOWUP completed"),
                siu("S12", "202603010900+0100", "a1", "202603020900+0100"),
                header("SIU^S26", "202603020910+0100") + "SCH||a1\r",
                discharge("na1", "O", "202603020920", "202603020935"));
    }

    @Test
    void aVisitNumberThatIsTheBookingsIdLinksThem() {
        inAnyOrder(
                reading -> reading.show("visit", "id", "type"),
                List.of("a1 FOLLOWUP"),
                siu("S12", "202603010900+0100", "a1", "202603020900+0100").replace("na1", ""),
                discharge("a1", "O", "202603020920", "202603020935"));
    }

    @Test
    void aSharedVisitNumberMeansTheNearestBooking() {
        inAnyOrder(
                reading -> reading.show("visit", "id", "status"),
                List.of("a2 completed"),
                siu("S12", "202602010900+0100", "a1", "202602230900+0100"),
                siu("S12", "202602010900+0100", "a2", "202603020900+0100").replace("na2", "na1"),
                discharge("na1", "O", "202603020920", "202603020935"));
    }

    @Test
    void unrelatedResourcesWithOneIdStayApart() {
        inAnyOrder(
                reading -> reading.show("visit", "id", "status"),
                List.of("1 no-show", "Encounter/1 completed"),
                appointment("1", "noshow", "2026-02-02T08:00:00Z"),
                encounter("1", "", "finished", START, END));
    }

    @Test
    void theServersCountOfVersionsOutranksArrival() {
        inAnyOrder(
                reading -> reading.show("visit", "status"),
                List.of("cancelled"),
                with(appointment("a1", "noshow", START), "'meta':{'versionId':'9'}"),
                with(appointment("a1", "cancelled", START), "'meta':{'versionId':'10'}"));
    }

    @Test
    void slotsMakeShiftsInAnyOrderAndNameTheProvider() {
        String bySlot = with(appointment("a2", "booked", "2026-03-03T08:00:00Z"), "'slot':[{'reference':'Slot/s1'}]")
                .replace("Practitioner/dr-a", "Location/1");
        inAnyOrder(
                Reading::shifts,
                List.of(
                        "2026-03-03T08:00:00Z 2026-03-03T09:00:00Z a2,a1",
                        "2026-03-03T09:05:00Z 2026-03-03T10:00:00Z a3"),
                schedule(),
                slot("s1", "busy", "2026-03-03T08:00:00Z", 29),
                slot("s2", "free", "2026-03-03T08:30:00Z", 30),
                slot("s3", "busy-unavailable", "2026-03-03T09:00:00Z", 5),
                slot("s4", "busy-tentative", "2026-03-03T09:05:00Z", 55),
                appointment("a1", "booked", "2026-03-03T08:30:00Z"),
                bySlot,
                appointment("a3", "booked", "2026-03-03T09:30:00Z"));
    }

    @Test
    void aShiftOfSlotsCrossesMidnightInUtc() {
        inAnyOrder(
                Reading::shifts,
                List.of("2026-03-03T23:00:00Z 2026-03-04T02:00:00Z a1"),
                schedule(),
                slot("s1", "free", "2026-03-03T23:00:00Z", 60),
                slot("s2", "busy", "2026-03-04T00:00:00Z", 120),
                appointment("a1", "booked", "2026-03-04T01:00:00Z"));
    }

    @Test
    void slotsTakeThePlaceOfConfiguredHoursOnTheirDayAlone() {
        Reading reading = Reading.of(
                Configured.settings(BERLIN_MORNINGS),
                List.of(
                        appointment("a1", "booked", "2026-03-03T08:00:00Z"),
                        appointment("a2", "booked", "2026-03-04T08:00:00Z"),
                        schedule(),
                        slot("s1", "busy", "2026-03-03T08:00:00Z", 120)));
        assertThat(reading.shifts())
                .containsExactlyInAnyOrder(
                        "2026-03-03T08:00:00Z 2026-03-03T10:00:00Z a1", "2026-03-04T07:00:00Z 2026-03-04T08:30:00Z a2");
    }

    @Test
    void hoursKeepToTheClockAcrossAndAfterAChangeOfDaylightSaving() {
        Settings settings = Configured.settings("{'zone':'Europe/Berlin','clinicDefaults':{'providerHours':{'dr-a':["
                + "{'days':['sat'],'start':'22:00','end':'06:00'},{'days':['sun'],'start':'13:00','end':'17:00'}]}}}");
        Reading reading = Reading.of(
                settings,
                List.of(
                        siu("S12", "202603010900", "night", "202603290400"),
                        siu("S12", "202603010900", "afternoon", "202603291300")));
        assertThat(reading.shifts())
                .containsExactlyInAnyOrder(
                        "2026-03-28T21:00:00Z 2026-03-29T04:00:00Z night",
                        "2026-03-29T11:00:00Z 2026-03-29T15:00:00Z afternoon");
    }

    @Test
    void aShiftPastTheLimitOfAppointmentsIsNamed() {
        List<String> bookings = IntStream.rangeClosed(0, Shift.MOST_APPOINTMENTS)
                .mapToObj(i -> appointment("a" + i, "booked", "2026-03-03T07:00:00Z"))
                .toList();
        assertThat(Reading.of(Configured.settings(BERLIN_MORNINGS), bookings).faults())
                .singleElement()
                .asString()
                .contains("dr-a-20260303T0700Z", "201");
    }

    private static void inAnyOrder(Function<Reading, List<String>> view, List<String> expected, String... records) {
        Reading.shuffles(records)
                .forEach(order -> assertThat(view.apply(Reading.of(Settings.DEFAULT, order)))
                        .as("%s", order)
                        .containsExactlyInAnyOrderElementsOf(expected));
    }
}

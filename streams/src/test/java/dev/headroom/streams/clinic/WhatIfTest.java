package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.whatif.Rehearsal;
import dev.headroom.planning.whatif.WhatIf;
import dev.headroom.planning.whatif.WhatIfRequest;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A what-if reads only the topics, and is held to what the task publishes when the change is really made. */
class WhatIfTest {
    private final Driver driver = ClinicEvents.driver();

    @BeforeEach
    void learn() {
        ClinicEvents.history("h", ClinicEvents.LAST_MONTH, 80, 12, 0.5)
                .forEach(visit -> driver.send(Topic.VISITS, visit));
        IntStream.range(0, 5).forEach(i -> driver.send(Topic.VISITS, ClinicEvents.visitBy("slow", "k" + i, 2 + i, 30)));
    }

    @AfterEach
    void close() {
        driver.close();
    }

    private static ObjectNode shift(int appointments, String more) {
        ObjectNode shift = ClinicEvents.shift("s", appointments, 90, more);
        appointment(shift, 1).put("patient", "slow");
        return shift;
    }

    private PublishedSchedule plan(ObjectNode shift) {
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
        return published();
    }

    private PublishedSchedule published() {
        return Json.MAPPER.convertValue(driver.latest(Topic.SCHEDULES).get("north/s"), PublishedSchedule.class);
    }

    private MapStore store() {
        NavigableMap<String, String> state = new TreeMap<>();
        driver.latest(Topic.OFFER_STATE).forEach((key, value) -> state.put(key, value.toString()));
        return new MapStore(state);
    }

    private WhatIf whatIf(WhatIfRequest.Extra extra, Double overtimeCost) {
        return new Rehearsal("north", "s", store(), published(), Settings.DEFAULT.clinic(), driver.now())
                .with(new WhatIfRequest("north", "s", extra, overtimeCost), Deadline.none());
    }

    @Test
    void itForetellsTheRevisionThatTheSameChangeBrings() {
        PublishedSchedule before = plan(shift(6, ""));

        WhatIf tried = whatIf(new WhatIfRequest.Extra("review", null), 8.0);
        PublishedSchedule after = plan(shift(7, "'costs': {'overtime': 8}"));

        assertThat(tried.before().expectedOvertime()).isCloseTo(before.expectedOvertime(), within(1e-9));
        assertThat(tried.after().expectedOvertime()).isCloseTo(after.expectedOvertime(), within(1e-9));
        assertThat(tried.added().start()).isEqualTo(after.appointments().get(6).start());
        assertThat(tried.moves())
                .isNotEmpty()
                .isEqualTo(after.appointments().stream()
                        .filter(slot -> slot.previousStart() != null
                                && !slot.previousStart().equals(slot.start()))
                        .map(slot -> new WhatIf.Move(slot.id(), slot.previousStart(), slot.start()))
                        .toList());
    }

    @Test
    void aNewPatientGoesIntoAGapBetweenToldTimesOrAtTheTimeAskedForAndAPinStays() {
        ObjectNode shift = shift(5, "'maxMove': 0");
        int[] told = {0, 45, 65, 75, 85};
        IntStream.range(0, 5)
                .forEach(i -> appointment(shift, i)
                        .put("toldStart", TOMORROW.plusSeconds(60L * told[i]).toString()));
        driver.send(Topic.SHIFTS, shift);
        driver.send(Topic.PINS, ClinicEvents.with(new Pin("north", "s", "a4", TOMORROW.plusSeconds(5400)), ""));
        driver.settle();

        WhatIf anyTime = whatIf(new WhatIfRequest.Extra("review", null), null);
        WhatIf asked = whatIf(new WhatIfRequest.Extra("review", TOMORROW.plusSeconds(3000)), null);

        assertThat(anyTime.added().start()).isBetween(TOMORROW.plusSeconds(600), TOMORROW.plusSeconds(2100));
        assertThat(anyTime.moves()).isEmpty();
        assertThat(asked.added().start()).isEqualTo(TOMORROW.plusSeconds(3000));
        assertThat(asked.after().expectedWait()).isGreaterThan(anyTime.after().expectedWait());
    }

    @Test
    void anEmptyShiftTakesItsFirstPatient() {
        plan(ClinicEvents.shift("s", 0, 90, ""));

        assertThat(whatIf(new WhatIfRequest.Extra("unheard of", null), null)
                        .added()
                        .start())
                .isEqualTo(TOMORROW);
    }

    @Test
    void whatIsSharedNamesNoPatientAndWhatCannotBeTriedIsRefused() {
        plan(shift(3, ""));
        byte[] shared = OfferState.read(store().find("north/booked/s").orElseThrow(), byte[].class);
        assertThat(new String(shared, UTF_8)).contains("a1").doesNotContain("patient");

        assertThatThrownBy(() -> whatIf(new WhatIfRequest.Extra("review", TOMORROW.minusSeconds(60)), null))
                .hasMessageContainingAll("add.start", "08:59", "give a time from");
        assertThatThrownBy(() -> whatIf(null, -1.0)).hasMessageContainingAll("overtimeCost", "-1");
        driver.advance(Duration.between(driver.now(), TOMORROW));
        assertThatThrownBy(() -> whatIf(null, 2.0)).hasMessageContaining("has not begun");
    }
}

package dev.headroom.streams.clinic;

import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.whatif.SharedEstimates;
import dev.headroom.planning.whatif.SharedShift;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Tells every instance what it takes to plan the shifts to come. Estimates are large, so only their providers' go out. */
final class WhatIfFeed {
    private final Task task;
    private final ShiftBook book;
    private final ClinicPlans plans;
    private final VisitStatistics learned;

    /** Whether the topic holds a provider's estimates. Of one who is absent, this task does not know. */
    private final Map<Provider, Boolean> shared = new HashMap<>();

    WhatIfFeed(Task task, ShiftBook book, ClinicPlans plans, VisitStatistics learned) {
        this.task = task;
        this.book = book;
        this.plans = plans;
        this.learned = learned;
    }

    void share(Shift shift, Instant now) {
        if (!shift.start().isAfter(now)) {
            withdraw(shift);
            return;
        }
        Provider provider = Provider.of(shift);
        if (!shared.getOrDefault(provider, false)) {
            share(provider, learned.estimates(provider), now);
        }
        task.publish(
                Topic.OFFER_STATE,
                SharedShift.key(shift.clinic(), shift.id()),
                OfferState.value(SharedShift.CODEC.encode(new SharedShift(shift, plans.tilts(shift)))));
    }

    void share(Provider provider, ProviderEstimates estimates, Instant now) {
        boolean wanted = !book.starting(provider, now, Instant.MAX).isEmpty();
        if (wanted || shared.getOrDefault(provider, true)) {
            task.publish(
                    Topic.OFFER_STATE,
                    SharedEstimates.key(provider.clinic(), provider.id()),
                    wanted ? OfferState.value(SharedEstimates.CODEC.encode(estimates)) : null);
        }
        shared.put(provider, wanted);
    }

    void withdraw(Shift shift) {
        task.publish(Topic.OFFER_STATE, SharedShift.key(shift.clinic(), shift.id()), null);
    }
}

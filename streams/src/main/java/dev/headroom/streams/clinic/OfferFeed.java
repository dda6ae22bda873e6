package dev.headroom.streams.clinic;

import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.offers.Opening;
import dev.headroom.planning.offers.ProviderLengths;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells every instance of the shifts that can be booked into, and of their providers. A task that opens tells it all again. */
final class OfferFeed implements ShiftWatcher {
    private static final Duration BETWEEN_ESTIMATES = Duration.ofSeconds(2);

    private final Task task;
    private final ShiftBook book;
    private final ClinicPlans plans;
    private final VisitStatistics learned;
    private final DueShifts due;
    private final WhatIfFeed whatIfs;
    private final Turns<Provider, Instant> providers = new Turns<>();
    private final Map<Provider, Instant> lastSent = new HashMap<>();
    private Instant nextInAFlood = Instant.MIN;

    OfferFeed(Task task, ShiftBook book, ClinicPlans plans, VisitStatistics learned) {
        this.task = task;
        this.book = book;
        this.plans = plans;
        this.learned = learned;
        whatIfs = new WhatIfFeed(task, book, plans, learned);
        due = new DueShifts(task, book, "a shift's free times", Duration.ofSeconds(1));
        book.startingBetween(task.now().minus(Shift.LONGEST), Instant.MAX).forEach(entry -> due.add(entry.id()));
    }

    void estimatesChanged(Provider provider) {
        Instant last = lastSent.get(provider);
        providers.add(provider.clinic(), provider, last == null ? Instant.MIN : last.plus(BETWEEN_ESTIMATES));
    }

    @Override
    public void changed(PlanId id) {
        due.add(id);
    }

    @Override
    public void left(Shift shift, @Nullable Shift next) {
        if (next == null || next.cancelled()) {
            whatIfs.withdraw(shift);
        }
        if (next == null || next.cancelled() || !OfferState.shiftKey(next).equals(OfferState.shiftKey(shift))) {
            task.publish(Topic.OFFER_STATE, OfferState.shiftKey(shift), null);
        }
    }

    void tick(Instant now) {
        due.tick(now, id -> publish(id, now));
        if (task.isFlooded() && now.isBefore(nextInAFlood)) {
            return;
        }
        nextInAFlood = now.plus(BETWEEN_ESTIMATES);
        providers.serve(
                Duration.ofMillis(1),
                from -> !now.isBefore(from),
                provider -> task.attempt("a provider's lengths", () -> publish(provider, now)));
    }

    private void publish(Provider provider, Instant now) {
        lastSent.put(provider, now);
        ProviderEstimates estimates = learned.estimates(provider);
        whatIfs.share(provider, estimates, now);
        task.publish(
                Topic.OFFER_STATE,
                OfferState.providerKey(provider.clinic(), provider.id()),
                OfferState.value(ProviderLengths.of(estimates)));
    }

    private void publish(PlanId id, Instant now) {
        ShiftBook.KeptShift kept = book.shift(id);
        if (kept != null && !kept.shift().cancelled()) {
            whatIfs.share(kept.shift(), now);
            Opening opening =
                    kept.shift().end().isAfter(now) ? Opening.of(plans.model(kept.shift()), plans.schedule(id)) : null;
            task.publish(
                    Topic.OFFER_STATE,
                    OfferState.shiftKey(kept.shift()),
                    opening == null ? null : OfferState.value(opening));
        }
    }
}

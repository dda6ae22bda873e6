package dev.headroom.streams.clinic.visits;

import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.clinic.visits.PublishedEstimate;
import dev.headroom.planning.event.Topic;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the estimates that have changed, and tells whoever plans with them. A burst is published once,
 * and only a slice of each tick is spent here, so the cost does not grow with the rate of visits.
 *
 * <p>Nothing here is stored: a task that opens publishes all its estimates again.
 */
public final class EstimateFeed implements ClinicEstimates {
    private static final Duration PAUSE = Duration.ofMillis(400);
    private static final Duration SLICE = Duration.ofMillis(3);

    private final Task task;
    private final VisitStatistics learned;
    private final Turns<Provider, Instant> dueAt = new Turns<>();
    private final Map<String, PublishedEstimate> published = new HashMap<>();
    private final Set<String> changedClinics = new HashSet<>();
    private final Map<String, Set<String>> watched = new HashMap<>();
    private final List<BiConsumer<Provider, ProviderEstimates>> listeners = new ArrayList<>();
    private Instant nextPooling = Instant.MIN;

    public EstimateFeed(Task task, VisitStatistics learned) {
        this.task = task;
        this.learned = learned;
        learned.clinics().forEach(this::allChanged);
    }

    @Override
    public DurationEstimate of(String clinic, String provider, String type, @Nullable Double bookedMinutes) {
        return learned.estimates(new Provider(clinic, provider)).of(type, bookedMinutes);
    }

    @Override
    public void onChange(BiConsumer<String, String> listener) {
        listen((provider, estimates) -> listener.accept(provider.clinic(), provider.id()));
    }

    @Override
    public void watch(String clinic, String provider) {
        if (watched.computeIfAbsent(clinic, key -> new HashSet<>()).add(provider)) {
            schedule(new Provider(clinic, provider));
        }
    }

    public void listen(BiConsumer<Provider, ProviderEstimates> listener) {
        listeners.add(listener);
    }

    void changed(Provider provider) {
        changedClinics.add(provider.clinic());
        schedule(provider);
    }

    void withdraw(Provider provider, String type) {
        published.remove(PublishedEstimate.key(provider, type));
        task.publish(Topic.CLINIC_ESTIMATES, PublishedEstimate.key(provider, type), null);
    }

    public void tick(Instant now) {
        if (task.isFlooded() && now.isBefore(nextPooling)) {
            return;
        }
        if (!now.isBefore(nextPooling)) {
            nextPooling = now.plus(PAUSE);
            for (String clinic : changedClinics) {
                if (learned.tallies(clinic).pooledFiguresChanged()) {
                    allChanged(clinic);
                }
            }
            changedClinics.clear();
        }
        dueAt.serve(SLICE, due -> !now.isBefore(due), provider -> task.attempt("an estimate", () -> publish(provider)));
    }

    private void allChanged(String clinic) {
        learned.tallies(clinic).providers().forEach(id -> schedule(new Provider(clinic, id)));
        watched.getOrDefault(clinic, Set.of()).forEach(id -> schedule(new Provider(clinic, id)));
    }

    private void schedule(Provider provider) {
        dueAt.add(provider.clinic(), provider, task.now().plus(PAUSE));
    }

    private void publish(Provider provider) {
        ProviderEstimates estimates = learned.estimates(provider);
        for (String type : estimates.types()) {
            String key = PublishedEstimate.key(provider, type);
            PublishedEstimate estimate = PublishedEstimate.of(provider, type, estimates);
            if (!estimate.equals(published.put(key, estimate))) {
                task.publish(Topic.CLINIC_ESTIMATES, key, estimate);
            }
        }
        listeners.forEach(listener -> listener.accept(provider, estimates));
    }
}

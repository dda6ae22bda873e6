package dev.headroom.streams.loop;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Limits;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Solvers kept between solves, within a budget of bytes. One that is in use is out of the cache, so never shared. */
public final class WarmStarts<S> {
    private final Cache<PlanId, S> cache;
    private final Supplier<S> fresh;

    public WarmStarts(Limits limits, Supplier<S> fresh, ToLongFunction<S> retainedBytes) {
        this.fresh = fresh;
        this.cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight((long) limits.cacheMegabytes() << 10)
                .<PlanId, S>weigher((id, solver) -> (int) (retainedBytes.applyAsLong(solver) >> 10) + 1)
                .build();
    }

    /** Lends the plan's solver, or a new one when {@code cold}. One that throws is not kept. */
    public <T> T using(PlanId id, boolean cold, Function<S, T> work) {
        S kept = cache.asMap().remove(id);
        S solver = kept == null || cold ? fresh.get() : kept;
        T result = work.apply(solver);
        cache.put(id, solver);
        return result;
    }
}

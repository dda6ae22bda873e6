package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.json.MaxMove;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.BookingSettings;
import dev.headroom.planning.settings.ClinicSettings;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the settings that shape a schedule have changed since it was solved.
 *
 * @param byName false for release 0.1's digest, a hash of text that left out {@code scenarios}
 */
public record RulesDigest(boolean byName, long value) {
    /** A setting that is unset adds nothing, so one that a later release brings changes no stored digest. */
    public static RulesDigest of(ClinicSettings settings) {
        Costs costs = settings.costs();
        ModelChoice model = settings.model();
        Map<String, @Nullable Object> named = new TreeMap<>();
        named.put("costs.waiting", costs.waiting());
        named.put("costs.idle", costs.idle());
        named.put("costs.overtime", costs.overtime());
        named.put("costs.waitingOnlyIfPresent", costs.waitingOnlyIfPresent());
        named.put("model.type", model.type());
        named.put("model.blockSize", model.blockSize());
        named.put("model.gamma1", model.gamma1());
        named.put("model.gamma2", model.gamma2());
        named.put("model.robustness", model.robustness());
        named.put("model.maxConsecutiveNoShows", model.maxConsecutiveNoShows());
        named.put("model.cvarLevel", model.cvarLevel());
        named.put("model.nonnegative", model.nonnegative());
        named.put("model.reach", model.reach());
        named.put("model.coverage", model.coverage());
        named.put("roundTo", settings.roundTo());
        named.put("scenarios", settings.scenarios());
        BookingSettings booking = settings.booking();
        if (!booking.maxMove().equals(MaxMove.DEFAULT)) {
            named.put("maxMove.earlier", booking.maxMove().earlier());
            named.put("maxMove.later", booking.maxMove().later());
        }
        named.put("callCost", booking.callCost() == BookingSettings.DEFAULT.callCost() ? null : booking.callCost());
        Encoder out = new Encoder();
        named.forEach((name, value) -> {
            if (value instanceof Number number) {
                out.text(name).number(number.doubleValue());
            } else if (value != null) {
                out.text(name).text(value.toString());
            }
        });
        return new RulesDigest(
                true, ByteBuffer.wrap(Digests.sha256(out.toBytes())).getLong());
    }

    public boolean matches(ClinicSettings settings) {
        return byName
                ? equals(of(settings))
                : value == firstReleaseText(settings).hashCode()
                        && settings.model().nonnegative() == null
                        && settings.model().coverage() == null;
    }

    /** Stored digests depend on every character of this. */
    private static String firstReleaseText(ClinicSettings settings) {
        Costs costs = settings.costs();
        ModelChoice model = settings.model();
        return "Costs[waiting=" + costs.waiting() + ", idle=" + costs.idle() + ", overtime=" + costs.overtime()
                + ", waitingOnlyIfPresent=" + costs.waitingOnlyIfPresent()
                + "] ModelChoice[type=" + model.type() + ", blockSize=" + model.blockSize() + ", gamma1="
                + model.gamma1() + ", gamma2=" + model.gamma2() + ", robustness=" + model.robustness()
                + ", maxConsecutiveNoShows=" + model.maxConsecutiveNoShows() + ", cvarLevel=" + model.cvarLevel() + "] "
                + settings.roundTo();
    }
}

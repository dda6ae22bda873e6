package dev.headroom.services.backtest.report;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a backtest says to do, and what that trades. It opens the report, and is {@code advice} in the JSON.
 *
 * @param policy the one that the figures describe, which need not be one to use: see {@code finding}
 * @param against the one that it is compared with, if there is one
 * @param reasons sentences, of which the first gives the trade
 */
public record Advice(
        Finding finding,
        String action,
        String policy,
        @Nullable String against,
        List<Change> changes,
        List<String> reasons) {
    public Advice {
        changes = changes.stream()
                .filter(change -> Double.isFinite(change.value()) && Double.isFinite(change.against()))
                .toList();
        reasons = List.copyOf(reasons);
    }

    /** With a sentence that must be read together with the action. */
    public Advice warning(String sentence) {
        return new Advice(finding, action + " " + sentence, policy, against, changes, reasons);
    }

    public enum Finding {
        USE_DEFAULT,
        USE_OTHER,
        KEEP_BASELINE,
        WITHIN_NOISE,
        TOO_LITTLE_DATA,
        RISK_NOT_MET;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** One figure under both policies. One that either lacks is left out of the advice. */
    public record Change(String figure, String unit, double value, double against) {
        public static Change of(String figure, String unit, @Nullable Double value, @Nullable Double against) {
            return new Change(figure, unit, Figures.scaled(value, 1), Figures.scaled(against, 1));
        }

        public static Change percent(String figure, @Nullable Double share, @Nullable Double against) {
            return new Change(figure, "%", Figures.scaled(share, 100), Figures.scaled(against, 100));
        }
    }
}

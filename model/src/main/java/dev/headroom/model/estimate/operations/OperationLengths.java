package dev.headroom.model.estimate.operations;

import dev.headroom.model.estimate.visits.Prior;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the logarithm of an operation's minutes from those before it.
 *
 * <p>A theatre has hundreds of procedures, most of them seen a few times, that last from minutes to a day. So a type is
 * shrunk toward its booked length or its provider's other types, and only as far as types are seen to resemble each other.
 * Variances are those of the predictions' own errors, and include the doubt about a thinly known mean. Two paces, the
 * theatre's and the provider's, follow drift.
 */
final class OperationLengths {
    /** How many operations a booked length, a provider's colleagues and the spread of all types each count for. */
    private static final double BOOKED_STRENGTH = 2;

    private static final double COLLEAGUES_STRENGTH = 8;
    private static final double SPREAD_STRENGTH = 10;
    /** The same for the priors that stand in before a theatre has a history, and for a pace of zero. */
    private static final double FIRST_STRENGTH = 3;

    private static final double PACE_STRENGTH = 20;

    /** The variance of log minutes between types, until it has been seen: they differ by a factor of about 1.7. */
    private static final double BETWEEN_TYPES = 0.3;

    private static final double LEAST_VARIANCE = 1e-4;
    /** A spread of twice the mean. Past that it comes from times that are wrong, and the mean would run away. */
    private static final double MOST_VARIANCE = 1.6;
    /** One slip of the clock should move no mean or spread far. */
    private static final double LARGEST_SCORE = 4;

    /** Half-lives, in operations of whatever is averaged. */
    private static final double LONG_RUN = 300;

    private static final double THEATRE_PACE = 100;
    private static final double PROVIDER_PACE = 25;

    private static final class TypeSums {
        final FadingMean length = new FadingMean(LONG_RUN);
        final FadingMean squaredError = new FadingMean(LONG_RUN);
    }

    private static final class ProviderSums {
        final FadingMean typical = new FadingMean(LONG_RUN);
        final FadingMean pace = new FadingMean(PROVIDER_PACE);
        final Map<String, FadingMean> byType = new HashMap<>();
    }

    /** @param steady the log-mean before the paces; {@code doubt} is its variance, as a multiple of {@code spread} */
    private record Prediction(double steady, double pace, double spread, double doubt) {
        double variance() {
            return Math.min(MOST_VARIANCE, spread * (1 + doubt));
        }
    }

    private final Prior defaults;
    private final Map<String, TypeSums> types = new HashMap<>();
    private final Map<String, ProviderSums> providers = new HashMap<>();
    private final FadingMean typical = new FadingMean(LONG_RUN);
    private final FadingMean pace = new FadingMean(THEATRE_PACE);
    private final FadingMean squaredError = new FadingMean(LONG_RUN);
    private final FadingMean squaredErrorOfNewTypes = new FadingMean(LONG_RUN);

    OperationLengths(Prior defaults) {
        this.defaults = defaults;
    }

    CaseLength of(String provider, String type, @Nullable Double bookedMinutes) {
        if (!types.containsKey(type) && (bookedMinutes != null || types.isEmpty())) {
            double minutes = bookedMinutes == null ? defaults.minutes() : bookedMinutes;
            return new CaseLength(minutes, minutes * defaults.variation());
        }
        Prediction next = predict(provider, type, bookedMinutes);
        double mean = StrictMath.exp(next.steady + next.pace + next.variance() / 2);
        return new CaseLength(mean, mean * Math.sqrt(StrictMath.expm1(next.variance())));
    }

    void learn(Operation operation) {
        double length = StrictMath.log(operation.minutes());
        Prediction made = types.isEmpty() ? null : predict(operation.provider(), operation.type(), null);
        ProviderSums provider = providers.computeIfAbsent(operation.provider(), key -> new ProviderSums());
        TypeSums type = types.computeIfAbsent(operation.type(), key -> new TypeSums());
        if (made != null) {
            double limit = LARGEST_SCORE * Math.sqrt(Math.max(made.variance(), defaultVariance()));
            double error = Math.max(-limit, Math.min(limit, length - made.steady - made.pace));
            if (type.length.weight() == 0) {
                squaredErrorOfNewTypes.add(error * error, 1);
            } else {
                length = made.steady + made.pace + error;
                double trust = 1 / (1 + made.doubt);
                type.squaredError.add(error * error * trust, 1);
                squaredError.add(error * error * trust, 1);
                provider.pace.add(length - made.steady - pace.toward(0, PACE_STRENGTH), trust);
                pace.add(length - made.steady, trust);
            }
        }
        // A new type resembles the rare ones more than the common one, so each type's weight grows only slowly.
        double rarity = 1 / (1 + type.length.weight());
        typical.add(length, rarity);
        provider.typical.add(length, rarity);
        type.length.add(length, 1);
        provider.byType
                .computeIfAbsent(operation.type(), key -> new FadingMean(LONG_RUN))
                .add(length, 1);
    }

    private Prediction predict(String providerId, String typeId, @Nullable Double bookedMinutes) {
        ProviderSums provider = providers.getOrDefault(providerId, new ProviderSums());
        TypeSums type = types.getOrDefault(typeId, new TypeSums());
        double usual = Math.max(LEAST_VARIANCE, squaredError.toward(defaultVariance(), FIRST_STRENGTH));
        double spread = Math.max(LEAST_VARIANCE, type.squaredError.toward(usual, SPREAD_STRENGTH));
        double between = squaredErrorOfNewTypes.toward(usual + BETWEEN_TYPES, FIRST_STRENGTH) - usual;
        double strength = bookedMinutes != null ? BOOKED_STRENGTH : spread / Math.max(between, spread / 10);
        double prior = bookedMinutes != null
                ? StrictMath.log(bookedMinutes) - Math.min(MOST_VARIANCE, spread) / 2
                : provider.typical.toward(typical.toward(0, 0), FIRST_STRENGTH);
        double ofType = type.length.toward(prior, strength);
        FadingMean own = provider.byType.get(typeId);
        return new Prediction(
                own == null ? ofType : own.toward(ofType, COLLEAGUES_STRENGTH),
                pace.toward(0, PACE_STRENGTH) + provider.pace.toward(0, PACE_STRENGTH),
                spread,
                1 / (type.length.weight() + strength));
    }

    private double defaultVariance() {
        return StrictMath.log1p(defaults.variation() * defaults.variation());
    }
}

package dev.headroom.model.clinic.proof;

import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.proof.Products;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What proves a worst expected cost. Each model fills in its own part, and leaves the others empty.
 *
 * @param envelopes for moments that rule out negative work, one for each block
 * @param products for the covariance model
 * @param prices for the range model: those of its cost, and then those of each limit
 */
public record Multipliers(
        List<Quadratic> quadratics,
        List<GainEnvelope> envelopes,
        @Nullable Products products,
        List<Prices> prices) {
    public static final Multipliers NONE = ofQuadratics(List.of());

    public static Multipliers ofQuadratics(List<Quadratic> quadratics) {
        return new Multipliers(quadratics, List.of(), null, List.of());
    }

    public static Multipliers ofEnvelopes(List<GainEnvelope> envelopes) {
        return new Multipliers(List.of(), envelopes, null, List.of());
    }

    public static Multipliers ofProducts(Products products) {
        return new Multipliers(List.of(), List.of(), products, List.of());
    }

    public static Multipliers ofPrices(List<Prices> prices) {
        return new Multipliers(List.of(), List.of(), null, prices);
    }
}

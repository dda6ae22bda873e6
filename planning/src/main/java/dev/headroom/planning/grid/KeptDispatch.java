package dev.headroom.planning.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Dispatch.LoadPlan;
import dev.headroom.model.grid.LinkPlan;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of an interval's last checked answer, to judge it again and to score it.
 *
 * @param dispatch of which only the status, the objective and the units' and links' plans are stored
 * @param conflictMw by how much the limits conflicted where there was no dispatch, or by how much a day's plan fell short
 * @param superseded whether a notice of failure has been published since
 * @param doubted each point and reason that its warnings named as set aside
 * @param basis null unless it was planned with its day
 */
public record KeptDispatch(
        Dispatch dispatch,
        double risk,
        boolean restsOnPrior,
        double conflictMw,
        boolean superseded,
        List<String> doubted,
        @Nullable SurplusBand band,
        @Nullable Basis basis) {
    /** Digests of the forecast and the network that an interval was planned from, and the type of its model. */
    public record Basis(long forecast, long network, String model) {}

    public static final Codec<KeptDispatch> CODEC = new Codec<>(3, KeptDispatch::write, KeptDispatch::read);

    public KeptDispatch supersede() {
        return new KeptDispatch(dispatch, risk, restsOnPrior, conflictMw, true, doubted, band, basis);
    }

    private void write(Encoder out) {
        out.text(dispatch.status().name()).number(dispatch.objective());
        out.list(
                dispatch.generators(),
                plan -> out.whole(plan.index())
                        .whole(plan.bus())
                        .number(plan.mw())
                        .number(plan.share())
                        .number(plan.reserveUp())
                        .number(plan.reserveDown()));
        out.list(
                dispatch.loads(),
                plan -> out.text(plan.id())
                        .number(plan.share())
                        .number(plan.reserveUp())
                        .number(plan.reserveDown()));
        out.list(
                dispatch.links(),
                link -> out.whole(link.index())
                        .whole(link.from())
                        .whole(link.to())
                        .number(link.mw()));
        out.number(risk).flag(restsOnPrior).number(conflictMw).flag(superseded).list(doubted, out::text);
        out.flag(band != null);
        if (band != null) {
            out.number(band.low()).number(band.high());
        }
        out.flag(basis != null);
        if (basis != null) {
            out.whole(basis.forecast).whole(basis.network).text(basis.model);
        }
    }

    private static KeptDispatch read(Decoder in, int version) {
        Dispatch dispatch = new Dispatch(
                Status.valueOf(in.text()),
                null,
                in.number(),
                Double.NaN,
                in.list(() ->
                        new GeneratorPlan(in.count(), in.count(), in.number(), in.number(), in.number(), in.number())),
                in.list(() -> new LoadPlan(in.text(), in.number(), in.number(), in.number())),
                List.of(),
                Map.of(),
                null,
                new SolveStats(0, 0, false),
                version < 3 ? List.of() : in.list(() -> new LinkPlan(in.count(), in.count(), in.count(), in.number())));
        return new KeptDispatch(
                dispatch,
                in.number(),
                in.flag(),
                in.number(),
                in.flag(),
                version == 1 ? List.of() : in.list(in::text),
                version > 2 && in.flag() ? new SurplusBand(in.number(), in.number()) : null,
                version > 2 && in.flag() ? new Basis(in.whole(), in.whole(), in.text()) : null);
    }
}

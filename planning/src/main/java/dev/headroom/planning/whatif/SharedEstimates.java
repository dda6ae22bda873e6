package dev.headroom.planning.whatif;

import dev.headroom.model.estimate.visits.LongVisits;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.Prior;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.Summary;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.ProviderLengths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A provider's estimates on {@link Topic#OFFER_STATE}. They hold no tags, since a {@link SharedShift} brings its own tilts. */
public final class SharedEstimates {
    public static final Codec<ProviderEstimates> CODEC =
            new Codec<>(1, SharedEstimates::write, (in, version) -> read(in));

    private SharedEstimates() {}

    public static String key(String clinic, String provider) {
        return Topic.key(clinic, "evidence/" + provider);
    }

    private static void write(ProviderEstimates estimates, Encoder out) {
        ProviderEstimates.Evidence evidence = estimates.evidence();
        Set<String> shared = ProviderLengths.sharedTypes(estimates);
        for (Map<String, Summary> byType : List.of(evidence.own(), evidence.pooled())) {
            out.list(
                    shared.stream().filter(byType::containsKey).toList(),
                    type -> write(Objects.requireNonNull(byType.get(type)), out.text(type)));
        }
        Prior defaults = evidence.defaults();
        out.number(defaults.minutes()).number(defaults.variation()).number(defaults.showProbability());

        // A thousand visits go out with each change, so a type is a number and a start is a step from the one before.
        Map<String, Integer> types = new LinkedHashMap<>();
        evidence.recent().forEach(visit -> types.putIfAbsent(visit.type(), types.size()));
        out.list(types.keySet(), out::text).whole(evidence.recent().size());
        long start = 0;
        for (Observation visit : evidence.recent()) {
            out.whole(Objects.requireNonNull(types.get(visit.type())))
                    .whole(visit.startMillis() - start)
                    .whole(visit.lengthMillis());
            start = visit.startMillis();
        }
    }

    private static void write(Summary summary, Encoder out) {
        out.whole(summary.completed()).whole(summary.untimed()).whole(summary.noShows());
        out.number(summary.visits()).number(summary.mean()).number(summary.variance());
        out.number(summary.bookings()).number(summary.missRate());
        out.whole(summary.setAside().count()).number(summary.setAside().fromMinutes());
    }

    private static ProviderEstimates read(Decoder in) {
        Map<String, Summary> own = summaries(in);
        Map<String, Summary> pooled = summaries(in);
        Prior defaults = new Prior(in.number(), in.number(), in.number());
        List<String> types = in.list(in::text);
        List<Observation> recent = new ArrayList<>();
        long start = 0;
        for (int left = in.count(); left > 0; left--) {
            String type = types.get(in.count());
            start += in.whole();
            recent.add(new Observation(type, start, in.count()));
        }
        return new ProviderEstimates.Evidence(own, pooled, defaults, recent).estimates();
    }

    private static Map<String, Summary> summaries(Decoder in) {
        Map<String, Summary> byType = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            byType.put(
                    in.text(),
                    new Summary(
                            in.whole(),
                            in.whole(),
                            in.whole(),
                            in.number(),
                            in.number(),
                            in.number(),
                            in.number(),
                            in.number(),
                            new LongVisits(in.whole(), in.number(), null)));
        }
        return byType;
    }
}

package dev.headroom.model.estimate.patients;

import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * A provider's log minutes, as a level for each type plus ridge effects of each tag and of each tag within a type.
 *
 * @param variance of the residuals
 */
public record TagFit(Map<String, TypeFit> types, Map<String, Double> tags, double variance) {
    private static final double USUAL_VARIANCE = 0.16;
    public static final TagFit NONE = new TagFit(Map.of(), Map.of(), USUAL_VARIANCE);

    private static final double PENALTY = 10;

    /** A quarter of the residual variance lies between patients, so the average counts as three visits of one's own. */
    private static final double BETWEEN_PATIENTS = 0.25;

    private static final double PRIOR_VISITS = (1 - BETWEEN_PATIENTS) / BETWEEN_PATIENTS;

    /** In standard deviations. One visit that was never closed should not mark a patient. */
    private static final double LARGEST_RESIDUAL = 3;

    /**
     * One type's part.
     *
     * @param usualFactor the mean over its visits of what their tags multiply the length by
     * @param tagVariance the variance of the log of that
     */
    public record TypeFit(double level, Map<String, Double> tags, double usualFactor, double tagVariance) {}

    private record Cell(String type, List<String> tags) {}

    /** Either part may be empty, which no type or tag is. */
    private record Feature(String type, String tag) {}

    public static TagFit of(List<TaggedLength> visits) {
        Map<Cell, DoubleSummaryStatistics> cells = new LinkedHashMap<>();
        double squares = 0;
        for (TaggedLength visit : visits) {
            double y = Math.log(visit.minutes());
            cells.computeIfAbsent(new Cell(visit.type(), visit.tags()), cell -> new DoubleSummaryStatistics())
                    .accept(y);
            squares += y * y;
        }
        Map<String, Double> levels = new TreeMap<>();
        Map<String, Double> tags = new TreeMap<>();
        Map<String, Map<String, Double>> within = new HashMap<>();
        effects(cells).forEach((feature, effect) -> {
            if (feature.tag.isEmpty()) {
                levels.put(feature.type, effect);
            } else {
                (feature.type.isEmpty() ? tags : within.computeIfAbsent(feature.type, type -> new TreeMap<>()))
                        .put(feature.tag, effect);
            }
        });
        Map<String, double[]> sums = new HashMap<>();
        for (Map.Entry<Cell, DoubleSummaryStatistics> cell : cells.entrySet()) {
            String type = cell.getKey().type;
            double effect =
                    sum(tags, cell.getKey().tags) + sum(within.getOrDefault(type, Map.of()), cell.getKey().tags);
            double fitted = levels.getOrDefault(type, 0.0) + effect;
            long count = cell.getValue().getCount();
            squares += fitted * (count * fitted - 2 * cell.getValue().getSum());
            Vectors.add(sums.computeIfAbsent(type, name -> new double[4]), (double) count, new double[] {
                1, Math.exp(effect), effect, effect * effect
            });
        }
        Map<String, TypeFit> types = new TreeMap<>();
        sums.forEach((type, of) -> types.put(
                type,
                new TypeFit(
                        levels.getOrDefault(type, 0.0),
                        within.getOrDefault(type, Map.of()),
                        of[1] / of[0],
                        Math.max(0, of[3] / of[0] - Math.pow(of[2] / of[0], 2)))));
        return new TagFit(
                types, tags, (Math.max(0, squares) + 2 * USUAL_VARIANCE) / (visits.size() - types.size() + 2));
    }

    /** How much longer the visit was than its type and tags suggest, in logs. Empty for a type that the fit has not seen. */
    public OptionalDouble residual(TaggedLength visit) {
        TypeFit type = types.get(visit.type());
        if (type == null) {
            return OptionalDouble.empty();
        }
        double most = LARGEST_RESIDUAL * Math.sqrt(variance);
        double residual =
                Math.log(visit.minutes()) - type.level - sum(tags, visit.tags()) - sum(type.tags, visit.tags());
        return OptionalDouble.of(Math.max(-most, Math.min(most, residual)));
    }

    /** For a booking with these tags, by a patient whose earlier visits left these residuals. */
    public Tilt tilt(String type, List<String> booked, double[] residuals) {
        TypeFit own = types.getOrDefault(type, new TypeFit(0, Map.of(), 1, 0));
        double visits = residuals.length + PRIOR_VISITS;
        double left = (1 - BETWEEN_PATIENTS) * variance * (1 + 1 / visits);
        double shift = sum(tags, booked)
                + sum(own.tags, booked)
                + Arrays.stream(residuals).sum() / visits;
        return new Tilt(Math.exp(shift + (left - variance) / 2) / own.usualFactor, left / (variance + own.tagVariance));
    }

    private static Map<Feature, Double> effects(Map<Cell, DoubleSummaryStatistics> cells) {
        Map<Feature, Integer> places = new LinkedHashMap<>();
        List<SparseRidge.Rows> data = new ArrayList<>();
        cells.forEach((cell, logs) -> {
            List<Feature> features = new ArrayList<>(List.of(new Feature(cell.type, "")));
            cell.tags.forEach(tag -> features.addAll(List.of(new Feature("", tag), new Feature(cell.type, tag))));
            features.forEach(feature -> places.putIfAbsent(feature, places.size()));
            data.add(new SparseRidge.Rows(
                    features.stream().map(places::get).toList(), (int) logs.getCount(), logs.getSum()));
        });
        double[] fit = SparseRidge.fit(
                data,
                places.keySet().stream()
                        .mapToDouble(feature -> feature.tag.isEmpty() ? 0 : PENALTY)
                        .toArray());
        Map<Feature, Double> effects = new HashMap<>();
        places.forEach((feature, place) -> effects.put(feature, fit[place]));
        return effects;
    }

    private static double sum(Map<String, Double> effects, List<String> tags) {
        return tags.stream().mapToDouble(tag -> effects.getOrDefault(tag, 0.0)).sum();
    }
}

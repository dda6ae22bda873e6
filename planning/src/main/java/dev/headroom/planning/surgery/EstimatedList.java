package dev.headroom.planning.surgery;

import dev.headroom.model.estimate.operations.CaseLength;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.clinic.visits.VisitWarnings;
import dev.headroom.planning.json.ModelChoice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list with the length of each of its cases, in order, at one moment.
 *
 * @param estimates the clinic's own, which say how much is known of each case
 * @param calibration null unless the list is calibrated
 */
public record EstimatedList(
        SurgeryList list,
        List<DurationEstimate> estimates,
        List<CaseLength> lengths,
        RiskModel model,
        @Nullable RoomMargin calibration) {

    public RoomProblem problem() {
        List<SurgeryCase> timed = IntStream.range(0, lengths.size())
                .mapToObj(j -> list.cases()
                        .get(j)
                        .lasting(lengths.get(j).mean(), lengths.get(j).sd()))
                .toList();
        return list.problem(timed, model);
    }

    public List<String> warnings() {
        Stream<String> setAside = IntStream.range(0, estimates.size())
                .boxed()
                .flatMap(j -> VisitWarnings.of(
                        list.cases().get(j).provider(), list.cases().get(j).type(), estimates.get(j)));
        Stream<String> longer = IntStream.range(0, lengths.size())
                .boxed()
                .flatMap(j -> bookedLonger(list.cases().get(j), lengths.get(j)));
        Set<String> providers =
                list.cases().stream().map(SurgeryList.Case::provider).collect(Collectors.toSet());
        Stream<String> misspelt = list.parallelProviders().stream()
                .filter(team -> !providers.contains(team))
                .flatMap(team -> providers.stream()
                        .filter(team::equalsIgnoreCase)
                        .sorted()
                        .map(meant -> "parallelProviders names " + team + ", which has no case; did you mean " + meant
                                + "?"));
        return Stream.of(setAside, longer, misspelt)
                .flatMap(each -> each)
                .distinct()
                .toList();
    }

    /** History outweighs a booked length, but whoever booked far more may know something of this case. */
    private static Stream<String> bookedLonger(SurgeryList.Case surgery, CaseLength length) {
        Double booked = surgery.bookedMinutes();
        return booked == null || booked < Math.max(1.5 * length.mean(), length.mean() + 3 * length.sd())
                ? Stream.empty()
                : Stream.of(String.format(
                        Locale.ROOT,
                        "%s is booked for %.0f minutes, but is planned at %.0f like its type; if it is unusual, give it a type of its own",
                        surgery.id(),
                        booked,
                        length.mean()));
    }

    /** Whether a published allocation still says truly what its figures rest on. */
    public boolean isDescribedBy(PublishedAllocation published) {
        return published.restsOnDefaults() == restsOnDefaults()
                && published.warnings().size() == warnings().size()
                && !hasNewMarginSince(published);
    }

    /** The ids of the cases whose provider has completed none of their type. */
    List<String> guessedCases() {
        return IntStream.range(0, estimates.size())
                .filter(j -> estimates.get(j).restsOnDefaults())
                .mapToObj(j -> list().cases().get(j).id())
                .toList();
    }

    public boolean restsOnDefaults() {
        return estimates.stream().anyMatch(DurationEstimate::restsOnDefaults);
    }

    public List<PublishedAllocation.Case> cases(List<TimedRoom> rooms, Map<String, String> before) {
        Map<String, String> roomByCase = RoomPlanner.roomByCase(rooms);
        Map<String, Double> means = new HashMap<>();
        IntStream.range(0, lengths.size())
                .forEach(j -> means.put(list.cases().get(j).id(), lengths.get(j).mean()));
        Map<String, Instant> starts = new HashMap<>();
        Map<String, Instant> expectedStarts = new HashMap<>();
        for (TimedRoom room : rooms) {
            double ready = 0;
            for (int place = 0; place < room.cases().size(); place++) {
                String id = room.cases().get(place);
                ready = Math.max(ready, room.start(place));
                starts.put(id, after(room.start(place)));
                expectedStarts.put(id, after(ready));
                ready += means.getOrDefault(id, 0.0) + list.turnoverMinutes();
            }
        }
        List<PublishedAllocation.Case> cases = new ArrayList<>();
        for (int j = 0; j < lengths.size(); j++) {
            SurgeryList.Case surgery = list.cases().get(j);
            cases.add(new PublishedAllocation.Case(
                    surgery.id(),
                    surgery.provider(),
                    surgery.type(),
                    lengths.get(j).mean(),
                    lengths.get(j).sd(),
                    roomByCase.get(surgery.id()),
                    starts.get(surgery.id()),
                    expectedStarts.get(surgery.id()),
                    before.get(surgery.id())));
        }
        return cases;
    }

    /** Whether some length lies that many standard errors from those of the same cases at an earlier time. */
    public boolean differsFrom(List<PublishedAllocation.Case> earlier, double standardErrors) {
        return IntStream.range(0, lengths.size()).anyMatch(j -> {
            // The clinic's estimate knows the standard error, so it judges a move of the same size.
            DurationEstimate yardstick = estimates.get(j);
            return yardstick.differsFrom(
                    yardstick.mean() + earlier.get(j).mean() - lengths.get(j).mean(),
                    yardstick.sd() + earlier.get(j).sd() - lengths.get(j).sd(),
                    standardErrors);
        });
    }

    private Instant after(double minutes) {
        return list.start().plusSeconds(Math.round(60 * minutes));
    }

    boolean hasNewMarginSince(PublishedAllocation published) {
        RoomMargin earlier = published.calibration();
        return calibration != null && (earlier == null || calibration.differsFrom(earlier));
    }

    ModelChoice modelChoice() {
        return calibration == null ? ModelChoice.of(model) : ModelChoice.named(ModelChoice.CALIBRATED);
    }
}

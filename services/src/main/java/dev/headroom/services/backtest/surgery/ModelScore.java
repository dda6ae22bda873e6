package dev.headroom.services.backtest.surgery;

import dev.headroom.planning.surgery.ListScore.RoomOutcome;
import dev.headroom.services.backtest.evidence.Bootstrap;
import dev.headroom.services.backtest.evidence.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One model over all the days. A share of nothing is null.
 *
 * @param rooms opened a day
 * @param roomsNeeded the same, with a room for the work that was left out
 * @param unplaced the share of cases with no room
 * @param utilisation the share of the open rooms' minutes that passed before their last case ended
 * @param overtimeMinutes a day, over all rooms
 */
record ModelScore(
        String model,
        double k,
        double rooms,
        double roomsNeeded,
        double unplaced,
        @Nullable Double utilisation,
        double overtimeMinutes,
        Overtime promised,
        Overtime flagged,
        Overtime all,
        long daysCutShort) {

    /** Of one kind of room: how many opened a day, and the shares that were expected to run over and that did. */
    record Overtime(
            double rooms,
            @Nullable Double expected,
            @Nullable Interval actual) {}

    static ModelScore of(String model, List<DayOutcome> days) {
        double open = mean(days, day -> sum(day, RoomOutcome::minutes));
        return new ModelScore(
                model,
                mean(days, DayOutcome::k),
                mean(days, day -> day.rooms().size()),
                mean(days, DayOutcome::roomsNeeded),
                mean(days, DayOutcome::unplaced) / mean(days, DayOutcome::cases),
                open > 0
                        ? mean(days, day -> sum(day, room -> room.actualMinutes() - room.overtimeMinutes())) / open
                        : null,
                mean(days, day -> sum(day, RoomOutcome::overtimeMinutes)),
                overtime(days, room -> !room.overRisk()),
                overtime(days, RoomOutcome::overRisk),
                overtime(days, room -> true),
                days.stream().filter(DayOutcome::cutShort).count());
    }

    private static Overtime overtime(List<DayOutcome> days, Predicate<RoomOutcome> kind) {
        List<List<RoomOutcome>> byDay = days.stream()
                .map(day -> day.rooms().stream().filter(kind).toList())
                .filter(rooms -> !rooms.isEmpty())
                .toList();
        if (byDay.isEmpty()) {
            return new Overtime(0, null, null);
        }
        double[] rooms = byDay.stream().mapToDouble(List::size).toArray();
        double[] over = byDay.stream()
                .mapToDouble(day -> (double)
                        day.stream().filter(room -> room.overtimeMinutes() > 0).count())
                .toArray();
        double count = Arrays.stream(rooms).sum();
        return new Overtime(
                count / days.size(),
                byDay.stream()
                                .flatMap(List::stream)
                                .mapToDouble(RoomOutcome::overtimeRisk)
                                .sum()
                        / count,
                Bootstrap.share(over, rooms));
    }

    private static double sum(DayOutcome day, ToDoubleFunction<RoomOutcome> figure) {
        return day.rooms().stream().mapToDouble(figure).sum();
    }

    private static double mean(List<DayOutcome> days, ToDoubleFunction<DayOutcome> figure) {
        return days.stream().mapToDouble(figure).average().orElseThrow();
    }
}

package dev.headroom.planning.offers;

import static dev.headroom.planning.offers.ShiftOffers.hundredths;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Slot times for patients of whom nothing is known yet, and the effect of booking more or fewer.
 *
 * @param booked the number of bookings that brings the expected work nearest the clinic's {@code fill}, or the number asked for
 */
public record SlotTemplate(String provider, double minutes, VisitLength visit, int booked, List<Choice> choices) {
    private static final int MORE_OR_FEWER = 3;
    private static final int DAYS = 1000;

    /**
     * One number of bookings.
     *
     * @param expectedWait the mean for one patient
     * @param starts minutes from the shift's start
     */
    public record Choice(
            int booked,
            double expectedSeen,
            double expectedWait,
            double expectedOvertime,
            double expectedIdle,
            List<Double> starts) {}

    public static SlotTemplate of(
            String provider,
            ProviderLengths lengths,
            TemplateRequest request,
            ClinicSettings settings,
            Deadline deadline) {
        if (lengths.typical() == null) {
            throw new InvalidInputException(
                    "provider",
                    provider,
                    "no completed visit of theirs is known, so check the id and the clinic, or send their history");
        }
        VisitLength visit =
                request.type() == null ? lengths.typical() : lengths.types().get(request.type());
        if (visit == null) {
            throw new InvalidInputException(
                    "type", request.type(), Spelling.choose(String.valueOf(request.type()), lengths.learned()));
        }
        double minutes = request.minutes();
        Opening opening = Opening.empty("", provider, Instant.EPOCH, minutes, settings);
        int booked = Objects.requireNonNullElse(request.booked(), (int) Math.max(
                1,
                Math.min(Shift.MOST_APPOINTMENTS, Math.round(settings.booking().fill() * minutes / visit.work()))));
        List<Choice> choices = new ArrayList<>();
        for (int n = Math.max(1, booked - MORE_OR_FEWER);
                n <= Math.min(Shift.MOST_APPOINTMENTS, booked + MORE_OR_FEWER);
                n++) {
            FilledShift filled =
                    Objects.requireNonNull(FilledShift.of(opening, n, visit, lengths.correlation(), DAYS, deadline));
            List<Integer> seats = filled.freeSeats();
            choices.add(new Choice(
                    n,
                    hundredths(n * visit.showProbability()),
                    hundredths(
                            seats.stream().mapToDouble(filled::waitAt).average().orElseThrow()),
                    hundredths(filled.overtime()),
                    hundredths(Math.max(0, minutes + filled.overtime() - n * visit.work())),
                    seats.stream().map(filled::start).toList()));
        }
        return new SlotTemplate(provider, minutes, visit, booked, choices);
    }
}

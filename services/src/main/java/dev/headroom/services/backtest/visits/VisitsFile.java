package dev.headroom.services.backtest.visits;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.event.Visit;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads what the commands on a clinic's past are given. */
public final class VisitsFile {
    private VisitsFile() {}

    /** As in the stream, a later version of a visit replaces the one before, and only outcomes count. */
    public static List<Visit> read(Path file, FileOptions options, PrintWriter err) throws IOException {
        return outcomes(visits -> new TableReader(options, err).readVisits(file, visits));
    }

    public interface Reading {
        void give(Consumer<Visit> visits) throws IOException;
    }

    /** As {@link #read}, for any way of reading the rows. */
    public static List<Visit> outcomes(Reading rows) throws IOException {
        Map<List<String>, Visit> latest = new HashMap<>();
        rows.give(visit -> {
            if (visit.status() != Visit.Status.IN_PROGRESS) {
                latest.merge(List.of(visit.clinic(), visit.id()), visit, VisitsFile::later);
            }
        });
        return latest.values().stream()
                .filter(visit -> visit.status() == Visit.Status.COMPLETED || visit.status() == Visit.Status.NO_SHOW)
                .toList();
    }

    /** The value of {@code --costs}. */
    public static Costs prices(String text) {
        if (!text.matches("( *\\d*\\.?\\d+ *,){2} *\\d*\\.?\\d+ *")) {
            throw new InvalidInputException(
                    "--costs", text, "give the prices of waiting, idle time and overtime, as in 1,0,10");
        }
        double[] prices = Arrays.stream(text.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Costs(prices[0], prices[1], prices[2]);
    }

    /**
     * Of two rows with one id, an outcome stands against one in progress. Otherwise the lower stands, unless the upper has
     * the later {@code updatedAt}.
     */
    public static Visit later(Visit above, Visit below) {
        boolean aboveIsOpen = above.status() == Visit.Status.IN_PROGRESS;
        if (aboveIsOpen != (below.status() == Visit.Status.IN_PROGRESS)) {
            return aboveIsOpen ? below : above;
        }

        return above.updatedAt() != null
                        && below.updatedAt() != null
                        && above.updatedAt().isAfter(below.updatedAt())
                ? above
                : below;
    }
}

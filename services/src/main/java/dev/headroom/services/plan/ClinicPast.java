package dev.headroom.services.plan;

import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.backtest.visits.VisitsFile;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Vocabulary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The history of a clinic's or a theatre's visits, and the clinic and zone of files that name none. */
final class ClinicPast {

    private final Map<String, List<Visit>> byClinic;
    private final PrintWriter err;
    private final Set<String> said = new HashSet<>();

    /** Null where neither a flag nor the settings give one. */
    final @Nullable ZoneId zone;

    ClinicPast(PlanOptions options, Settings settings, Function<Consumer<Visit>, RowReader> rows) throws IOException {
        err = options.err();
        FileOptions reading = options.reading;
        String usual = settings.clinics().size() == 1
                ? settings.clinics().keySet().iterator().next()
                : Objects.requireNonNullElse(settings.ehrClinic(), Source.ONLY_CLINIC);
        reading.assumeClinic(usual);
        zone = reading.zone() != null
                ? reading.zone()
                : settings.forClinic(String.valueOf(reading.clinic())).zone();
        Path file = options.history.file;
        List<Visit> visits = file == null
                ? List.of()
                : options.history.read(file, reading, err, (reader, path) -> {
                    reader.options().assumeClinic(Source.ONLY_CLINIC);
                    return VisitsFile.outcomes(each -> reader.read(
                            path,
                            reader.options().zone() != null ? reader.options().zone() : zoneOrUtc(),
                            rows.apply(each)));
                });
        byClinic = visits.stream()
                .sorted(Comparator.comparing(Visit::start).thenComparing(Visit::id))
                .collect(Collectors.groupingBy(Visit::clinic, TreeMap::new, Collectors.toList()));
        if (byClinic.size() == 1 && !byClinic.containsKey(Source.ONLY_CLINIC)) {
            reading.assumeClinic(visits.get(0).clinic());
        }
        if (file == null) {
            err.println("There is no --history, so the plan rests on booked lengths and defaults.");
        }
    }

    /** With no zone, a time is read and printed as it is written. */
    ZoneId zoneOrUtc() {
        return zone == null ? ZoneId.of("UTC") : zone;
    }

    /** Points out a name that the history lacks, where it has one that is spelt nearly the same. */
    void compare(String field, Stream<String> names, Function<Visit, String> nameOf) {
        Set<String> known = byClinic.values().stream()
                .flatMap(List::stream)
                .map(nameOf)
                .collect(Collectors.toCollection(TreeSet::new));
        names.distinct()
                .filter(name -> !known.contains(name))
                .forEach(name -> known.stream()
                        .filter(other -> Vocabulary.key(other).equals(Vocabulary.key(name)))
                        .findFirst()
                        .ifPresent(other -> err.println("The history has the " + field + " " + FileReport.quote(other)
                                + " but not " + FileReport.quote(name) + "; if they are one, add --value "
                                + FileReport.quote(field + ":" + name + "=" + other))));
    }

    /** A clinic's visits that began before a time, in order. A history that names no clinic is every clinic's. */
    List<Visit> before(String clinic, Instant time) {
        List<Visit> all = byClinic.getOrDefault(clinic, byClinic.getOrDefault(Source.ONLY_CLINIC, List.of()));
        List<Visit> earlier =
                all.stream().filter(visit -> visit.start().isBefore(time)).toList();
        if (all.isEmpty() && !byClinic.isEmpty() && said.add(clinic)) {
            err.println("The history has no visit of the clinic " + clinic + ", only of "
                    + String.join(", ", byClinic.keySet())
                    + "; name the clinic with --clinic, or with --history-set clinic=" + clinic + ".");
        } else if (earlier.size() < all.size() && said.add(clinic)) {
            err.println(FileReport.count(all.size() - earlier.size(), "visit") + " of the history did not begin before "
                    + time + ", and a plan learns only from those before it.");
        }
        return earlier;
    }
}

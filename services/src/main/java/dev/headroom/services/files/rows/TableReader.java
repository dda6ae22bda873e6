package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.pass.TableFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads whole tables for a command that needs no Kafka. Bad rows are listed on {@code err}, and then refuse the file unless they are skipped. */
public record TableReader(FileOptions options, PrintWriter err) {
    /** Gives each visit in turn. One that the consumer refuses is a bad row. */
    public void readVisits(Path file, Consumer<Visit> visits) throws IOException {
        read(file, options.zone(), new VisitRows(visit -> visits.accept(Visit.from(Fields.of(visit)))));
    }

    /** As {@link #readVisits}, for a theatre's export. */
    public void readOperations(Path file, Consumer<Visit> visits) throws IOException {
        read(file, options.zone(), new OperationRows(visit -> visits.accept(Visit.from(Fields.of(visit)))));
    }

    /** The good values of a long or wide series. Times with no offset are in UTC, unless a zone was given. */
    public List<SeriesValue> readSeries(Path file, SeriesRole role) throws IOException {
        SeriesRows rows = new SeriesRows(role);
        read(file, options.zoneOrUtc(), rows);
        return rows.values();
    }

    /** Gives each forecast event in turn, as the importer makes them. One that the consumer refuses is a bad row. */
    public void readForecasts(Path file, String usualGrid, Consumer<ObjectNode> events) throws IOException {
        read(file, options.zoneOrUtc(), new ForecastRows(usualGrid, events));
    }

    /** As {@link #readForecasts}, for readings. */
    public void readMeasurements(Path file, String usualGrid, Consumer<ObjectNode> events) throws IOException {
        read(file, options.zoneOrUtc(), new MeasurementRows(usualGrid, events));
    }

    /** {@code localZone} is that of times with no offset. */
    public void read(Path path, @Nullable ZoneId localZone, RowReader reader) throws IOException {
        try (InputFile file = InputFile.of(path, options.encoding())) {
            FileReport report = new FileReport(file, err);
            report.reading(() -> TableFile.read(file, options, localZone, reader, report));
            report.badEvents(reader.finish());
            if (report.badRows() > 0 && !options.skipBadRows()) {
                throw new InvalidInputException(
                        file.name(),
                        "has " + FileReport.count(report.badRows(), "bad row")
                                + "; mend the file, or add --skip-bad-rows");
            }
        }
    }
}

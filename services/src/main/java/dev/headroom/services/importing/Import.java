package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridEvent;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.pass.TableFile;
import dev.headroom.services.files.rows.BookingRows;
import dev.headroom.services.files.rows.ForecastRows;
import dev.headroom.services.files.rows.MeasurementRows;
import dev.headroom.services.files.rows.ShiftRows;
import dev.headroom.services.files.rows.VisitRows;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads files of one kind into a destination. A bad row or a bad file is reported, and the rest goes on. */
final class Import {
    private final FileKind kind;
    private final FileOptions options;
    private final NetworkFiles networks;
    private final Settings settings;
    private final Destination destination;
    private final PrintWriter err;
    private final EhrFiles ehr;
    private PrintWriter notes;
    private long events;
    private long badRows;
    private long badFiles;

    Import(
            FileKind kind,
            FileOptions options,
            NetworkFiles networks,
            Settings settings,
            Destination destination,
            PrintWriter err) {
        this.kind = kind;
        this.options = options;
        this.networks = networks;
        this.settings = settings;
        this.destination = destination;
        this.err = err;
        notes = err;
        ehr = new EhrFiles(kind, options, settings, destination instanceof Printer, this::emit);
    }

    Import withNotesTo(PrintWriter notes) {
        this.notes = notes;
        return this;
    }

    /** Returns whether the input was good enough. */
    boolean run(List<InputFile> files) throws IOException {
        // One reader for all the files, so that it notices when a later file replaces an earlier one's events.
        RowReader rows = rows(this::emit);
        for (List<InputFile> batch :
                kind.gathers() ? List.of(files) : files.stream().map(List::of).toList()) {
            if (kind == FileKind.NETWORKS) {
                readNetwork(batch);
            } else if (kind.topic == Topic.EHR) {
                destination.begin(batch, "");
                read(batch, ehr::read);
            } else if (kind == FileKind.BOOKINGS) {
                readBookings(batch);
            } else {
                destination.begin(batch, "");
                readTables(batch, rows);
            }
        }
        ehr.finish().forEach(this::fault);
        String outcome = FileReport.count(events, "event") + " " + destination.finish() + ehr.skips();
        err.println(outcome
                + (badRows > 0 ? "; " + FileReport.count(badRows, "fault") + " listed above" : "")
                + (badFiles > 0 ? "; " + FileReport.count(badFiles, "file") + " not read" : ""));
        return badFiles == 0 && (badRows == 0 || options.skipBadRows());
    }

    /** A network file whose case was edited is a new one, so it is known by its event. */
    private void readNetwork(List<InputFile> batch) throws IOException {
        List<ObjectNode> found = new ArrayList<>();
        read(batch, (file, report) -> found.add(networks.read(file, report)));
        for (ObjectNode event : found) {
            destination.begin(batch, event.toString());
            emit(event);
        }
    }

    /** The same sheet gives other shifts under other working hours, so it too is known by its events. */
    private void readBookings(List<InputFile> batch) throws IOException {
        List<ObjectNode> shifts = new ArrayList<>();
        readTables(batch, rows(shifts::add));
        destination.begin(batch, shifts.toString());
        shifts.forEach(this::emit);
    }

    private void readTables(List<InputFile> batch, RowReader rows) {
        read(batch, (file, report) -> TableFile.read(file, options, zone(), rows, report));
        rows.finish().forEach(this::fault);
    }

    private interface FileReader {
        void read(InputFile file, FileReport report) throws IOException;
    }

    private void read(List<InputFile> files, FileReader reader) {
        for (InputFile file : files) {
            FileReport report = new FileReport(file, err, notes);
            try {
                report.reading(() -> reader.read(file, report));
            } catch (InvalidInputException e) {
                badFiles++;
                err.println(e.getMessage());
            }
            badRows += report.badRows();
        }
    }

    /** Each event meets the service's own reader here, while its line is still known. */
    RowReader rows(Consumer<ObjectNode> receiver) {

        // What is printed may be sent much later, so only a date that is years ahead is a fault.
        Instant now = Instant.now().plus(Duration.ofDays(destination instanceof Printer ? 366 : 0));
        Consumer<ObjectNode> checked = event -> {
            if (kind.isClinical()) {
                ClinicMessage.parse(kind.topic, Json.bytes(event), settings, now);
            } else {
                GridEvent.parse(kind.topic, Json.bytes(event), (digest, text) -> Network.read(text), now);
            }
            receiver.accept(event);
        };
        return switch (kind) {
            case VISITS -> new VisitRows(checked);
            case SHIFTS -> new ShiftRows(checked);
            case BOOKINGS -> new BookingRows(settings, zone(), checked);
            case FORECASTS -> new ForecastRows(options.grid(), checked);
            default -> new MeasurementRows(options.grid(), checked);
        };
    }

    private @Nullable ZoneId zone() {
        if (options.zone() != null) {
            return options.zone();
        }
        return kind.isClinical()
                ? settings.forClinic(Objects.toString(options.clinic(), "")).zone()
                : settings.forGrid(Objects.toString(options.grid(), "")).zone();
    }

    private void emit(ObjectNode event) {
        destination.accept(event);
        events++;
    }

    private void fault(String message) {
        badRows++;
        err.println(message.replaceAll("\\p{Cc}", "?"));
    }
}

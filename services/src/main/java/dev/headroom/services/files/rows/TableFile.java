package dev.headroom.services.files.rows;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.cell.Survey;
import dev.headroom.services.files.cell.Times;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.LineHandler;
import dev.headroom.services.files.table.Tables;
import dev.headroom.services.files.table.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over a table: hands on each row, and reports the ones that fail without stopping. */
public final class TableFile implements LineHandler {
    final FileOptions options;
    final FileReport report;
    final Times times;
    final Vocabulary vocabulary;
    private final InputFile file;
    private final RowReader reader;
    private final Map<String, Cell> constants = new HashMap<>();
    private @Nullable Survey survey;

    public TableFile(InputFile file, FileOptions options, @Nullable ZoneId zone, RowReader reader, FileReport report) {
        this.file = file;
        this.options = options;
        this.reader = reader;
        this.report = report;
        times = new Times(options, zone, this::survey);
        vocabulary = new Vocabulary(reader.fields(), options.columns());
        options.constants().forEach((name, value) -> constants.put(field("--set", name), Cell.of(value)));
        if (!hasPoints()) {
            options.columns().keySet().forEach(name -> field("--column", name));
        }
    }

    public void read() throws IOException {
        Tables.read(file, vocabulary, options.sheet(), this);
    }

    @Override
    public void row(Columns columns, Line line) {
        report.rowRead();
        try {
            reader.read(new Row(this, columns, line, constants));
        } catch (InvalidInputException e) {
            report.badRow(line.number(), e);
        }
    }

    @Override
    public void unreadable(long line, InvalidInputException fault) {
        report.badRow(line, fault);
    }

    Survey survey() {
        if (survey == null) {
            survey = new Survey(hasPoints());
            try {
                Tables.read(file.again(), vocabulary, options.sheet(), survey);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return survey;
    }

    private boolean hasPoints() {
        return vocabulary.fields().contains("point");
    }

    private String field(String flag, String name) {
        return Optional.ofNullable(vocabulary.field(name))
                .orElseThrow(() ->
                        new InvalidInputException(flag, name, "name one of " + String.join(", ", vocabulary.fields())));
    }
}

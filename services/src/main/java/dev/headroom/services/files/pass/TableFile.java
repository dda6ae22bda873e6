package dev.headroom.services.files.pass;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Archive;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.Survey;
import dev.headroom.services.files.cell.Times;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.LineHandler;
import dev.headroom.services.files.table.Tables;
import dev.headroom.services.files.table.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a file: hands on each row, and reports the ones that fail without stopping. */
public final class TableFile implements LineHandler {
    final FileOptions options;
    final FileReport report;
    final Times times;
    final Vocabulary vocabulary;
    final Substitutions substitutions;

    private final InputFile file;
    private final RowReader reader;
    private @Nullable Survey survey;

    private TableFile(InputFile file, FileOptions options, @Nullable ZoneId zone, RowReader reader, FileReport report) {
        this.file = file;
        this.options = options;
        this.reader = reader;
        this.report = report;
        times = new Times(options, zone, this::survey, report::note);
        vocabulary = new Vocabulary(reader.fields(), options.mapping());
        substitutions = new Substitutions(options.mapping(), vocabulary);
        if (!hasPoints()) {
            vocabulary.mapped().keySet().forEach(name -> Substitutions.field("--column", name, vocabulary));
            if (!options.mapping().kept().isEmpty()) {
                throw new InvalidInputException(
                        "--keep", "is for the points of a series; name what not to read with --leave");
            }
        }
    }

    /** Reads a file, or each file of an archive. {@code zone} is that of the times for which it states none. */
    public static void read(
            InputFile file, FileOptions options, @Nullable ZoneId zone, RowReader reader, FileReport report)
            throws IOException {
        // Made first in any case, so that a bad flag is named once.
        TableFile whole = new TableFile(file, options, zone, reader, report);
        try {
            if (!Archive.isOne(file)) {
                whole.read();
                return;
            }
            Archive.read(file, report, member -> {
                report.enter(member.name());
                try {
                    new TableFile(member, options, zone, reader, report).read();
                } catch (InvalidInputException e) {
                    report.badMember(e);
                }
            });
        } finally {
            reader.repeats().ifPresent(repeats -> repeats.say(report));
        }
    }

    private void read() throws IOException {
        if (options.encoding() != null && file.isMarked()) {
            report.note("its byte-order mark names its encoding, so --encoding is not used");
        }
        reader.repeats().ifPresent(Repeats::nextFile);
        Tables.read(file, vocabulary, options.sheet(), this);
        reader.repeats().ifPresent(repeats -> repeats.explain(this));
    }

    @Override
    public Consumer<Line> table(Columns found) {
        MappedTable table = new MappedTable(this, reader.arrange(found, options));
        InvalidInputException lack = MissingColumns.of(table, reader.missing(table));
        if (lack != null) {
            if (!table.isJson()) {
                throw lack;
            }
            // Other lines may have the fields that these lack.
            return line -> report.lacksColumn(line.number(), lack);
        }
        RowFilter filter = new RowFilter(table);
        Consumer<Row> rows = reader.open(table);
        return line -> {
            report.rowRead();
            try {
                if (filter.passes(line)) {
                    table.checkUnnamed(line, hasPoints());
                    rows.accept(new Row(table, line, substitutions.in(table.columns(), line, report)));
                }
            } catch (InvalidInputException e) {
                report.badRow(line.number(), e);
            }
        };
    }

    @Override
    public void unreadable(long line, InvalidInputException fault) {
        report.badRow(line, fault);
    }

    @Override
    public void remark(Remark remark, long line, @Nullable String detail) {
        report.tally(remark, line, detail);
    }

    Survey survey() {
        if (survey == null) {
            survey = new Survey(hasPoints());
            readAgain(survey::row);
        }
        return survey;
    }

    void readAgain(BiConsumer<Columns, Line> rows) {
        try {
            Tables.read(file.again(), vocabulary, options.sheet(), found -> {
                Columns columns = reader.arrange(found, options);
                return line -> rows.accept(columns, line);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean hasPoints() {
        return vocabulary.fields().contains("point");
    }
}

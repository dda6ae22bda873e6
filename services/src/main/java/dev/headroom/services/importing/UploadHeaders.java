package dev.headroom.services.importing;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.Tables;
import dev.headroom.services.files.table.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The headers of a file's first table, and the fields that they were taken for. */
record UploadHeaders(List<String> names, List<String> fields, Map<String, String> matched) {
    static final UploadHeaders NONE = new UploadHeaders(List.of(), List.of(), Map.of());

    /** A date, a time of day that is no zone's offset, or a long number. Every visit and booking has one. */
    private static final Pattern DATA = Pattern.compile(
            "^\\d{1,4}[-/. ]\\w+[-/. ]\\d|^\\d{5}|(?<![-+\\d])\\d{1,2}:\\d\\d|^\\d{1,2}(\\.\\d\\d)? ?[aApP][mM]$");

    /** None, for a file that the reader will refuse with its own reason. */
    static UploadHeaders of(InputFile file, FileOptions options, RowReader reader) throws IOException {
        List<UploadHeaders> found = new ArrayList<>();
        try {
            Vocabulary vocabulary = new Vocabulary(reader.fields(), options.mapping());
            Tables.read(file.again(), vocabulary, options.sheet(), columns -> {
                found.add(of(reader.arrange(columns, options), vocabulary));
                throw new InvalidInputException("the rows", "are not needed");
            });
        } catch (InvalidInputException | UncheckedIOException | CharacterCodingException stopped) {
            // Refusing a table is the one way to end a pass early.
        }
        return found.isEmpty() ? NONE : found.get(0);
    }

    private static UploadHeaders of(Columns columns, Vocabulary vocabulary) {
        Heading heading = columns.heading();
        Map<String, String> matched = new TreeMap<>();
        columns.fields()
                .forEach((field, source) -> matched.put(
                        field, source.positions().stream().map(heading::name).collect(Collectors.joining("+"))));
        return new UploadHeaders(
                heading.positions().mapToObj(heading::name).toList(), List.copyOf(vocabulary.fields()), matched);
    }

    /** In a table with no headers the reader takes some row for them, and that row may name a patient. */
    boolean lookLikeData() {
        return names.stream().anyMatch(name -> DATA.matcher(name).find());
    }
}

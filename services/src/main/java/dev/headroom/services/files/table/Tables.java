package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from what it holds, since its name often misleads, and reads its rows. */
public final class Tables {
    private static final int OPENING = 256 * 1024;
    private static final Pattern JSON = Pattern.compile("\\s*+((```|//|#).*+\\s*+){0,20}(\\[\\s*+)?(\\{|]\\s*+$)");

    private Tables() {}

    public static void read(InputFile file, Vocabulary vocabulary, @Nullable String sheet, LineHandler handler)
            throws IOException {
        byte[] head = file.head();
        if (ReadableWorkbook.isOOXMLZipHeader(head)) {
            SheetTable.read(file, vocabulary, sheet, handler);
            return;
        }
        if (ReadableWorkbook.isOLE2Header(head)) {
            throw new InvalidInputException(
                    "the file", "is an old .xls workbook or has a password; save it as .xlsx or CSV, with no password");
        }
        String opening = file.opening(OPENING);
        if (opening.isBlank()) {
            throw new InvalidInputException("the file", "is empty; export it again");
        }
        if (JSON.matcher(opening).lookingAt()) {
            JsonTable.read(file, vocabulary, handler);
        } else {
            DelimitedTable.read(file, opening, vocabulary, handler);
        }
    }
}

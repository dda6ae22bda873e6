package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from what it holds, since its name often misleads, and reads its rows. */
public final class Tables {
    private static final int OPENING = 256 * 1024;
    private static final Pattern JSON = Pattern.compile("\\s*+((```|//|#).*+\\s*+){0,20}(\\[\\s*+)?(\\{|]\\s*+$)");

    private static final Pattern ENCODING = Pattern.compile(
            "(?i)(?:#.*+\\R){0,5}(?:#.{0,40}?)?(?:(?:en)?coding|charset|character set) ?[:=] ?([\\w-]++)");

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
        Matcher declared = ENCODING.matcher(opening);
        InputFile text = declared.lookingAt() ? inEncoding(file, declared.group(1)) : file;
        if (JSON.matcher(opening).lookingAt()) {
            JsonTable.read(text, vocabulary, handler);
        } else {
            DelimitedTable.read(text, text.opening(OPENING), vocabulary, handler);
        }
    }

    private static InputFile inEncoding(InputFile file, String name) {
        try {
            // A Unicode form was told from the bytes already, or the declaration could not have been read.
            return name.matches("(?i)utf.*") ? file : file.declaring(Charset.forName(name));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "the file's encoding", name, "it is not known; save the file as UTF-8 without that line");
        }
    }
}

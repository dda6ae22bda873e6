package dev.headroom.planning.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Turns bytes into text, however an editor or a spreadsheet saved them: UTF-8, Windows-1252, UTF-16 with or without
 * a byte-order mark, or UTF-32 with one. The mark is dropped, and line ends are left as they are.
 */
public final class Text {
    private static final int SNIFFED_BYTES = 512;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Text() {}

    /** A whole file. One that is missing, unreadable or too long gives an {@link InvalidInputException} naming it. */
    public static String read(Path file, int mostBytes) {
        try (InputStream in = bytes(file)) {
            byte[] bytes = in.readNBytes(mostBytes);
            if (in.read() >= 0) {
                throw new InvalidInputException(
                        file.toString(), "is longer than the limit of " + mostBytes + " bytes; give a smaller file");
            }
            return decode(bytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static String decode(byte[] bytes) {
        StringWriter text = new StringWriter(bytes.length);
        try (BufferedReader reader = open(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** As UTF-8, with a byte-order mark unless it is all ASCII, so that no character set named inside it is applied again. */
    public static byte[] marked(String text) {
        return (text.chars().allMatch(c -> c < 0x80) ? text : BYTE_ORDER_MARK + text).getBytes(UTF_8);
    }

    /** Decodes as it reads, in constant memory. Closing the reader closes the stream. */
    public static BufferedReader open(InputStream bytes) throws IOException {
        InputStream in = bytes.markSupported() ? bytes : new BufferedInputStream(bytes);
        in.mark(SNIFFED_BYTES);
        byte[] head = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        BufferedReader reader = new BufferedReader(readerFor(head, in));
        // A file that has been through two tools can start with two marks.
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    /** Opens a file, or says in an {@link InvalidInputException} why it cannot be opened. */
    public static InputStream bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file.toString(), "is a folder; name a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InvalidInputException unreadable(Path file, IOException cause) {
        String complaint = "cannot be read: " + cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            complaint = "does not exist; check the path";
        } else if (cause instanceof AccessDeniedException) {
            complaint = "cannot be read; check its permissions";
        }
        return new InvalidInputException(file.toString(), complaint);
    }

    private static Reader readerFor(byte[] head, InputStream in) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return new InputStreamReader(in, Charset.forName("UTF-32LE"));
        }
        if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return new InputStreamReader(in, Charset.forName("UTF-32BE"));
        }
        if (startsWith(head, 0xFF, 0xFE) || hasZerosAt(head, 1)) {
            return new InputStreamReader(in, UTF_16LE);
        }
        if (startsWith(head, 0xFE, 0xFF) || hasZerosAt(head, 0)) {
            return new InputStreamReader(in, UTF_16BE);
        }
        return new Utf8OrWindowsReader(in);
    }

    /** In UTF-16 every digit, comma and Latin letter has a zero byte, always on the same side; 8-bit text has none. */
    private static boolean hasZerosAt(byte[] head, int parity) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        return zeros[parity] * 16 > head.length && zeros[parity] > 4 * zeros[1 - parity];
    }

    private static boolean startsWith(byte[] head, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= head.length || head[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}

package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.Text;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that can be read more than once, even when it is a pipe or is gzipped, and that knows how far it was read. */
public final class InputFile implements Closeable {
    private final String name;
    private final Path path;
    private final boolean temporary;
    private final @Nullable Charset encoding;
    private long bytesRead;

    private InputFile(String name, Path path, boolean temporary, @Nullable Charset encoding) {
        this.name = name;
        this.path = path;
        this.temporary = temporary;
        this.encoding = encoding;
    }

    /** The path {@code -} is standard input. */
    public static InputFile of(Path path, @Nullable Charset encoding) throws IOException {
        if (Files.isRegularFile(path)) {
            return new InputFile(path.toString(), path, false, encoding);
        }
        boolean standardInput = path.toString().equals("-");
        try (InputStream in = standardInput ? System.in : Text.bytes(path)) {
            // Written in place, the copy keeps the owner-only permissions it was created with.
            Path copy = Files.createTempFile("headroom-import", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new InputFile(standardInput ? "standard input" : path.toString(), copy, true, encoding);
        }
    }

    /** A file that came as bytes. Only its owner can read the copy, and closing it deletes that. */
    public static InputFile holding(String name, byte[] content, @Nullable Charset encoding) throws IOException {
        InputFile file = new InputFile(name, Files.createTempFile("headroom-upload", null), true, encoding);
        try {
            Files.write(file.path, content);
        } catch (IOException e) {
            file.close();
            throw e;
        }
        return file;
    }

    /** The same file with its own count of bytes read, for a look ahead. */
    public InputFile again() {
        return new InputFile(name, path, false, encoding);
    }

    /** A file that was unpacked from this one. Closing it deletes it. */
    InputFile member(String memberName, Path copy) {
        return new InputFile(memberName, copy, true, encoding);
    }

    /** The same file in the encoding that it names itself, unless the user named one. */
    public InputFile declaring(Charset declared) {
        return encoding == null ? new InputFile(name, path, false, declared) : this;
    }

    /** Whether a byte-order mark settles the encoding. */
    public boolean isMarked() throws IOException {
        String start = HexFormat.of().formatHex(head());
        return Stream.of("efbbbf", "fffe", "feff").anyMatch(start::startsWith);
    }

    public String name() {
        return name;
    }

    public Path path() {
        return path;
    }

    /** From 0 to 1; it stays 0 while the file is read through {@link #path}. */
    double shareRead() {
        return bytesRead / (double) Math.max(1, path.toFile().length());
    }

    public byte[] head() throws IOException {
        try (InputStream in = Text.bytes(path)) {
            return Arrays.copyOf(in.readNBytes(8), 8);
        }
    }

    public BufferedReader text() throws IOException {
        byte[] head = head();
        InputStream in = counted();
        if (head[0] == 0x1F && head[1] == (byte) 0x8B) {
            in = new GZIPInputStream(in);
        }
        return encoding == null || isMarked() ? Text.open(in) : new BufferedReader(new InputStreamReader(in, encoding));
    }

    /** All of it, unless that is more than {@code mostCharacters}. */
    public String wholeText(int mostCharacters) throws IOException {
        try (BufferedReader text = text()) {
            StringBuilder whole = new StringBuilder();
            char[] part = new char[8192];
            for (int count = text.read(part); count >= 0; count = text.read(part)) {
                if (whole.append(part, 0, count).length() > mostCharacters) {
                    throw new InvalidInputException(
                            "the file",
                            "is longer than the limit of " + mostCharacters + " characters; give a smaller one");
                }
            }
            return whole.toString();
        }
    }

    /** The first characters, from which to tell the format. */
    public String opening(int characters) throws IOException {
        try (BufferedReader text = again().text()) {
            char[] opening = new char[characters];
            int length = 0;
            for (int count = 0;
                    count >= 0 && length < characters;
                    count = text.read(opening, length, characters - length)) {
                length += count;
            }
            return new String(opening, 0, length);
        }
    }

    private InputStream counted() {
        bytesRead = 0;
        return new FilterInputStream(Text.bytes(path)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                bytesRead += Math.max(count, 0);
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(path);
        }
    }
}

package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The tables in a zip file, and in the zip files inside it. Each is unpacked to a temporary file in its turn. */
public final class Archive {
    private static final long MOST_BYTES = 4L << 30;
    private static final long ALWAYS_ALLOWED_BYTES = 16L << 20;
    private static final int MOST_GROWTH = 200;
    private static final int MOST_MEMBERS = 50_000;
    private static final int DEEPEST = 3;
    private static final Pattern TABLE =
            Pattern.compile("(?i)[^.]*|.*\\.(csv|tsv|txt|dat|json|jsonl|ndjson|xlsx|gz|zip)");
    private static final Pattern CLUTTER = Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|readme[^/]*)");

    public interface Reader {
        void read(InputFile member) throws IOException;
    }

    private final Reader reader;
    private final long limit;
    private final Set<String> others = new LinkedHashSet<>();
    private long bytes;
    private int members;
    private int tables;

    private Archive(InputFile file, Reader reader) {
        this.reader = reader;
        limit = Math.min(
                MOST_BYTES,
                Math.max(
                        ALWAYS_ALLOWED_BYTES, MOST_GROWTH * file.path().toFile().length()));
    }

    /** A workbook is a zip file too, and so may be one that is too damaged to tell. */
    public static boolean isOne(InputFile file) throws IOException {
        byte[] head = file.head();
        if (head[0] != 'P' || head[1] != 'K') {
            return false;
        }
        try (ZipFile zip = open(file)) {
            return Stream.of("[Content_Types].xml", "xl/workbook.xml", "mimetype")
                    .allMatch(part -> zip.getEntry(part) == null);
        } catch (ZipException damaged) {
            return false;
        }
    }

    /** In the order of their names, which for dated files is that of time. */
    public static void read(InputFile file, FileReport report, Reader reader) throws IOException {
        Archive archive = new Archive(file, reader);
        archive.unpack(file, 1);
        if (!archive.others.isEmpty()) {
            report.note("not read, as they are no tables: " + FileReport.quote(archive.others));
        }
        if (archive.tables == 0) {
            throw new InvalidInputException("the archive", "holds no CSV, JSON or xlsx file; download the CSV form");
        }
    }

    private static ZipFile open(InputFile file) throws IOException {
        // Names that are not marked as UTF-8 may be in any code page, and this one refuses no byte.
        return new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1);
    }

    private void unpack(InputFile file, int depth) throws IOException {
        try (ZipFile zip = open(file)) {
            members += zip.size();
            if (depth > DEEPEST || members > MOST_MEMBERS) {
                throw pastLimit(MOST_MEMBERS + " files or " + DEEPEST + " levels");
            }
            for (ZipEntry entry : zip.stream()
                    .filter(each -> !each.isDirectory())
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                if (CLUTTER.matcher(entry.getName()).matches()
                        || !TABLE.matcher(entry.getName()).matches()) {
                    others.add(entry.getName());
                    continue;
                }
                try (InputFile member = file.member(entry.getName(), Files.createTempFile("headroom-import", null))) {
                    copy(zip, entry, member.path());
                    if (isOne(member)) {
                        unpack(member, depth + 1);
                    } else {
                        tables++;
                        reader.read(member);
                    }
                }
            }
        }
    }

    /** Counts what really comes out, since the size that an entry declares may be false. */
    private void copy(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        try (InputStream in = zip.getInputStream(entry);
                OutputStream out = Files.newOutputStream(target)) {
            byte[] part = new byte[1 << 16];
            for (int count = in.read(part); count >= 0; count = in.read(part)) {
                bytes += count;
                if (bytes > limit) {
                    throw pastLimit((limit >> 20) + " MB when unpacked");
                }
                out.write(part, 0, count);
            }
        }
    }

    private static InvalidInputException pastLimit(String limit) {
        return new InvalidInputException(
                "the archive", "is past the limit of " + limit + "; unpack it, and name its files");
    }
}

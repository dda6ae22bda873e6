package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.files.Archive;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.network.NetworkFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** What the command may do on its user's own machine, and a service may not do for a request. */
final class UploadGuards {
    private static final long MOST_UNPACKED_BYTES = 64L << 20;

    private static final int MOST_GATHERED_CELLS = 2_000_000;

    private UploadGuards() {}

    static void check(InputFile file, FileKind kind) throws IOException {
        byte[] head = file.head();
        if ((head[0] == 0x1F && head[1] == (byte) 0x8B) || Archive.isOne(file)) {
            throw new InvalidInputException(
                    "the file", "is an archive; unpack it and send its files, or use headroom import");
        }
        if (head[0] == 'P' && head[1] == 'K') {
            requireModestWorkbook(file);
        } else if (kind.gathers()) {
            requireFewCells(file);
        }
        if (kind == FileKind.NETWORKS) {
            requireCaseInside(file);
        }
    }

    /** Counts what really comes out, since the size that a part declares may be false. */
    private static void requireModestWorkbook(InputFile file) throws IOException {
        long left = MOST_UNPACKED_BYTES;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                        left -= count;
                        if (left < 0) {
                            throw new InvalidInputException(
                                    "the workbook",
                                    "unpacks to more than the limit of " + (MOST_UNPACKED_BYTES >> 20)
                                            + " MiB; save it as CSV, or use headroom import");
                        }
                    }
                }
            }
        } catch (ZipException notAZip) {
            // A table whose first header starts with PK is none, and a damaged workbook must not be read unmeasured.
            if (file.head()[2] < '\t') {
                throw notAZip;
            }
        }
    }

    /** These rows are held in memory until the last is read, before any event can be counted. */
    private static void requireFewCells(InputFile file) throws IOException {
        long cells = 0;
        for (byte each : Files.readAllBytes(file.path())) {
            cells += ",;|\t\n".indexOf(each) < 0 ? 0 : 1;
        }
        if (cells > MOST_GATHERED_CELLS) {
            throw new InvalidInputException(
                    "the file",
                    "has more than the limit of " + MOST_GATHERED_CELLS + " cells; split it, or use headroom import");
        }
    }

    private static void requireCaseInside(InputFile file) throws IOException {
        String text = file.again().wholeText(NetworkFile.MOST_BYTES);
        JsonNode path =
                NetworkFile.isOne(file.name(), text) ? JsonText.parse(text).get("case") : null;
        if (path != null && !path.isNull()) {
            throw new InvalidInputException(
                    "case", path.asText(), "the service reads no path, so give the case's text as matpower");
        }
    }
}

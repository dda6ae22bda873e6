package dev.headroom.planning.ehr.hl7;

import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into HL7 v2 messages, whether they are bare, framed for MLLP, or wrapped in a batch. */
public final class Hl7Messages {
    private static final int LONGEST_MESSAGE = 16 << 20;
    private static final char FRAME_START = 0x0B;
    private static final char FRAME_END = 0x1C;
    private static final Pattern HEADER = Pattern.compile("MSH[^\\w\\s]");
    private static final Pattern ENVELOPE = Pattern.compile("(FHS|BHS|BTS|FTS)([^\\w\\s]|$)");

    private static final Pattern TRAILER = Pattern.compile("BTS\\W(\\d{1,9})");
    /** As characters, or as the bytes of UTF-8 where the text has yet to be decoded. */
    private static final Pattern PADDING =
            Pattern.compile("^(?:[\\p{Cf}\\p{Z}\\t\\x00\\x1a]|\\xEF\\xBB\\xBF|\\xC2\\xA0|\\xE2\\x80[\\x80-\\x8F])++");

    /** Takes each message with the number of its first line. Text that lies outside any message comes as one too. */
    public interface Handler {
        void message(long line, String text);
    }

    private final Handler handler;
    private final StringBuilder message = new StringBuilder();
    private long firstLine;

    /** Messages since a BHS; negative outside a batch. */
    private int inBatch = -1;

    private Hl7Messages(Handler handler) {
        this.handler = handler;
    }

    public static void split(Reader text, Handler handler) throws IOException {
        Hl7Messages messages = new Hl7Messages(handler);
        StringBuilder piece = new StringBuilder();
        char[] block = new char[8192];
        long line = 1;
        char previous = 0;
        for (int count = text.read(block); count >= 0; count = text.read(block)) {
            for (int i = 0; i < count; i++) {
                char c = block[i];
                if (c == '\r' || c == '\n' || c == FRAME_START || c == FRAME_END) {
                    messages.add(line, piece.toString(), c);
                    piece.setLength(0);
                    line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
                } else if (piece.length() + messages.message.length() < LONGEST_MESSAGE) {
                    piece.append(c);
                } else {
                    throw new InvalidInputException(
                            "the message at line " + line,
                            "is longer than the limit of " + LONGEST_MESSAGE + " characters");
                }
                previous = c;
            }
        }
        messages.add(line, piece.toString(), FRAME_END);
    }

    private void add(long line, String piece, char end) {
        String bare = PADDING.matcher(piece).replaceFirst("");
        boolean envelope = ENVELOPE.matcher(bare).lookingAt();
        if (envelope || HEADER.matcher(bare).lookingAt()) {
            flush();
        }
        if (envelope) {
            count(line, bare);
        }
        if (!envelope && !(message.isEmpty() && bare.isBlank())) {
            firstLine = message.isEmpty() ? line : firstLine;
            message.append(bare).append(end);
        }
        if (end == FRAME_START || end == FRAME_END) {
            flush();
        }
    }

    /** The trailer of a batch that lacks messages is handed on, to be refused. */
    private void count(long line, String envelope) {
        Matcher trailer = TRAILER.matcher(envelope);
        if (trailer.lookingAt() && inBatch >= 0 && Integer.parseInt(trailer.group(1)) > inBatch) {
            handler.message(line, envelope);
        }
        inBatch = envelope.startsWith("BHS") ? 0 : -1;
    }

    private void flush() {
        if (!message.isEmpty()) {
            inBatch += inBatch < 0 ? 0 : 1;
            // Stripping takes the frame's characters too, which Java counts as white space.
            handler.message(firstLine, message.toString().strip());
            message.setLength(0);
        }
    }
}

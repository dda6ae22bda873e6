package dev.headroom.services.connect.mllp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ca.uhn.hl7v2.llp.HL7Reader;
import ca.uhn.hl7v2.llp.LLPException;
import dev.headroom.model.Deadline;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads one connection's frames, a byte to a character. HAPI's reader has no limit of size, drops a message that pauses
 * for half a second, and hangs up at a line feed between two frames.
 */
final class MllpFrames implements HL7Reader {
    static final Duration LONGEST_MESSAGE_TIME = Duration.ofMinutes(1);

    /** HAPI hands on only text, so a frame that is refused is marked by a last character that no byte gives. */
    static final char TOO_LONG = 0x100;

    static final char UNFRAMED = 0x101;

    private static final Logger LOG = LoggerFactory.getLogger(MllpFrames.class);
    private static final Duration LONGEST_SILENCE = Duration.ofHours(4);
    private static final int START = 0x0B;
    private static final int END = 0x1C;

    private final int mostBytes;
    private InputStream in;
    private Deadline frameEnd = Deadline.none();
    private boolean inRefusedFrame;
    private boolean unframed;
    private boolean heardFrom;

    MllpFrames(InputStream in, int mostBytes) {
        this.in = new BufferedInputStream(in);
        this.mostBytes = mostBytes;
    }

    /** Any exception closes the connection. */
    @Override
    public String getMessage() throws LLPException, IOException {
        if (unframed) {
            throw new LLPException("not MLLP");
        }
        while (inRefusedFrame) {
            inRefusedFrame = next() != END;
        }
        // To search on for a frame would let a web page send one in the body of a request.
        unframed = afterSpace() != START;
        if (unframed) {
            return String.valueOf(UNFRAMED);
        }
        frameEnd = Deadline.after(LONGEST_MESSAGE_TIME);
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int b = next(); b != END; b = next()) {
            if (b == START) {
                LOG.warn("An MLLP sender began a message before it had ended the last, which was not acknowledged");
                message.reset();
            } else if (message.size() < mostBytes) {
                message.write(b);
            } else {
                inRefusedFrame = true;
                return message.toString(ISO_8859_1) + TOO_LONG;
            }
        }
        return message.toString(ISO_8859_1);
    }

    @Override
    public void setInputStream(InputStream stream) {
        in = new BufferedInputStream(stream);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int afterSpace() throws IOException {
        Deadline silence = Deadline.after(LONGEST_SILENCE);
        while (!silence.passed()) {
            try {
                int b = in.read();
                heardFrom = true;
                if (b < 0) {
                    break;
                }
                if (b != '\r' && b != '\n' && b != ' ' && b != 0) {
                    return b;
                }
            } catch (SocketTimeoutException idle) {
                // Senders keep a connection open for as long as they run, and may have nothing to say all night.
            } catch (SSLException e) {
                if (!heardFrom) {
                    LOG.warn("An MLLP client did not complete TLS: {}", e.getMessage());
                }
                throw e;
            }
        }
        throw new EOFException();
    }

    private int next() throws IOException {
        int b = in.read();
        if (b < 0 || frameEnd.passed()) {
            throw new EOFException();
        }
        return b;
    }
}

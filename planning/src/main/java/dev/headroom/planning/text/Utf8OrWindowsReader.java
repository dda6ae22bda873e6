package dev.headroom.planning.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Reads UTF-8, and takes any byte that is not UTF-8 as Windows-1252. Accented Windows text is almost never valid
 * UTF-8, so this tells the two apart in one pass, even when the first accent comes on the last line.
 */
final class Utf8OrWindowsReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BLOCK = 8192;

    private final InputStream in;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK);
    // No byte gives more than one character, so a block always fits.
    private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
    private boolean ended;

    Utf8OrWindowsReader(InputStream in) {
        this.in = in;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeBlock();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decodeBlock() throws IOException {
        byte[] block = in.readNBytes(bytes.remaining());
        ended = block.length < bytes.remaining();
        bytes.put(block).flip();
        chars.clear();
        while (utf8.decode(bytes, chars, ended).isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        bytes.compact();
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

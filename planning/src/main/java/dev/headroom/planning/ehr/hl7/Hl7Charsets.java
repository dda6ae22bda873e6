package dev.headroom.planning.ehr.hl7;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.text.Text;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a message by the character set that its MSH-18 names, from table 0211. */
public final class Hl7Charsets {
    private static final int FIELDS_BEFORE = 17;
    private static final String JAPANESE = "ISO-2022-JP-2";
    private static final Pattern SWITCH = Pattern.compile("\\\\([CM])((?:\\p{XDigit}{2}){2,3})\\\\");

    /** The parts of ISO 8859 by their escape's last byte, from 41. */
    private static final List<Integer> PARTS = List.of(1, 2, 3, 4, 0, 7, 6, 8, 0, 0, 0, 5, 9);

    /** @param charset null where the bytes are UTF-8, or nothing says what they are */
    record Decoded(String text, @Nullable Charset charset) {}

    private Hl7Charsets() {}

    /**
     * The character set in which to cut a stream into messages: UTF-16 or UTF-32 where it is one of those, and otherwise
     * ISO 8859-1, which leaves every byte as it is until its message's header has been read.
     *
     * @param opening the first bytes, one to a character
     */
    public static Charset ofStream(String opening) {
        StringBuilder shape = new StringBuilder();
        opening.chars().limit(4).forEach(c -> shape.append(c == 0 ? '0' : c == 0xFF ? 'F' : c == 0xFE ? 'E' : 'x'));
        return switch (shape.toString()) {
            case "FE00", "x000" -> Charset.forName("UTF-32LE");
            case "00EF", "000x" -> Charset.forName("UTF-32BE");
            case "FEx0", "FEFE", "x0x0" -> StandardCharsets.UTF_16LE;
            case "EF0x", "EFEF", "0x0x" -> StandardCharsets.UTF_16BE;
            default -> StandardCharsets.ISO_8859_1;
        };
    }

    /** @param raw a message's bytes, one to a character */
    static Decoded decode(String raw, Set<Guess> guesses) {
        List<String> names = declared(raw);
        Charset charset = charset(names);
        boolean ascii = isAscii(raw);
        if (charset == null && !names.isEmpty()) {
            if (!ascii) {
                throw new InvalidInputException(
                        "MSH-18",
                        "names a character set that is not known; send one of table 0211, such as UNICODE UTF-8 or 8859/1");
            }
            guesses.add(Guess.CHARACTER_SET);
        }
        Charset own = UTF_8.equals(charset) || StandardCharsets.US_ASCII.equals(charset) ? null : charset;
        Matcher change = SWITCH.matcher(raw);
        if ((raw.contains("\\C2") || raw.contains("\\M2")) && change.find()) {
            return new Decoded(switching(raw, change, own, guesses), own);
        }
        return new Decoded(ascii ? raw : text(raw, own, guesses), own);
    }

    /** For a message that has been decoded already, whose hexadecimal escapes are still in its character set. */
    static Decoded decoded(String text) {
        Charset charset = charset(declared(text));
        return new Decoded(text, UTF_8.equals(charset) || StandardCharsets.US_ASCII.equals(charset) ? null : charset);
    }

    static String text(String raw, @Nullable Charset charset, Set<Guess> guesses) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        String unicode = strictly(bytes, UTF_8);
        if (charset == null) {
            if (unicode == null) {
                guesses.add(Guess.CHARACTER_SET);
            }
            return unicode != null ? unicode : Text.decode(bytes);
        }
        // An engine on the way may recode a message and leave its header. The same bytes hardly ever make sense both
        // ways.
        if (unicode != null
                && unicode.length() < bytes.length
                && charset.canEncode()
                && charset.newEncoder().maxBytesPerChar() == 1
                && charset.newEncoder().canEncode(unicode)) {
            guesses.add(Guess.CHARACTER_SET);
            return unicode;
        }
        String stated = strictly(bytes, charset);
        if (stated != null) {
            return stated;
        }
        guesses.add(Guess.CHARACTER_SET);
        return unicode != null ? unicode : new String(bytes, charset);
    }

    /** Null for a name that is not known. */
    static @Nullable Charset named(String name) {
        String plain = EhrMapping.plain(name);
        String java = switch (plain) {
            case "ascii", "isoir6" -> "US-ASCII";
            // It has the same letters, and senders on Windows put its quotation marks where 8859/1 has none.
            case "88591", "isoir100" -> "windows-1252";
            // The wide forms were told by their bytes before this, so text that gets here has been recoded.
            case "unicode", "unicodeutf8", "unicodeutf16", "unicodeutf32" -> "UTF-8";
            case "isoir13", "isoir14" -> "JIS_X0201";
            case "isoir87", "isoir159", "jas2020", "jisx0202" -> JAPANESE;
            case "gb180302000" -> "GB18030";
            case "ksx1001" -> "EUC-KR";
            case "cns116431992" -> "x-EUC-TW";
            case "big5" -> "Big5";
            default -> plain.startsWith("8859") ? "ISO-8859-" + plain.substring(4) : name.strip();
        };
        try {
            Charset charset = Charset.forName(java);
            return new String("MSH".getBytes(UTF_8), charset).equals("MSH") ? charset : UTF_8;
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    /** The first repetition is the default, but Japanese is named after it, as a set that the text switches to. */
    private static @Nullable Charset charset(List<String> names) {
        List<Charset> known =
                names.stream().map(Hl7Charsets::named).filter(Objects::nonNull).toList();
        return known.stream()
                .filter(charset -> charset.name().equals(JAPANESE))
                .findFirst()
                .or(() -> known.stream()
                        .filter(charset -> !charset.equals(StandardCharsets.US_ASCII))
                        .findFirst())
                .or(() -> known.stream().findFirst())
                .orElse(null);
    }

    private static List<String> declared(String raw) {
        String header = raw.lines().findFirst().orElse("");
        if (header.length() < 8) {
            return List.of();
        }
        List<String> fields = Hl7Message.split(header, header.charAt(3));
        for (int i = FIELDS_BEFORE; i < fields.size() && i < 2 * FIELDS_BEFORE; i++) {
            List<String> names = Hl7Message.split(fields.get(i), header.charAt(5)).stream()
                    .filter(name -> !name.isBlank() && !name.equals("\"\""))
                    .limit(4)
                    .toList();
            // Half of a two-byte character can look like a field separator, and then the field lies further on.
            if (isAscii(header) || charset(names) != null) {
                return names;
            }
        }
        return fields.size() > FIELDS_BEFORE && !fields.get(FIELDS_BEFORE).isBlank()
                ? List.of(fields.get(FIELDS_BEFORE))
                : List.of();
    }

    /** HL7's own escapes for a change of character set hold the bytes of ISO 2022's. */
    private static String switching(String raw, Matcher change, @Nullable Charset first, Set<Guess> guesses) {
        StringBuilder text = new StringBuilder(text(raw.substring(0, change.start()), first, guesses));
        for (boolean more = true; more; ) {
            byte[] escape = HexFormat.of().parseHex(change.group(2));
            int from = change.end();
            more = change.find();
            String piece = raw.substring(from, more ? change.start() : raw.length());
            int part = escape[0] == '-' && escape[1] >= 'A' && escape[1] < 'A' + PARTS.size()
                    ? PARTS.get(escape[1] - 'A')
                    : 0;
            if (part > 0) {
                text.append(text(piece, Charset.forName("ISO-8859-" + part), guesses));
            } else if (escape[0] == '$') {
                text.append(text(
                        "\033" + new String(escape, StandardCharsets.ISO_8859_1) + piece,
                        Charset.forName(JAPANESE),
                        guesses));
            } else {
                text.append(text(piece, first, guesses));
            }
        }
        return text.toString();
    }

    private static boolean isAscii(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) > 0x7F || raw.charAt(i) == 0x1B) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String strictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}

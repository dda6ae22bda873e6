package dev.headroom.planning.ehr.hl7;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.ehr.Guess;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** HL7's escape sequences. HAPI's own leave the hexadecimal and formatting ones in the text. */
final class Hl7Escapes {
    private static final String CODES = "FSRETP";
    private static final String USUAL_MARKS = "|^~\\&";
    private static final Pattern HEX = Pattern.compile("X(\\p{XDigit}{2})++");
    private static final Pattern BLANK = Pattern.compile("\\.(br|sp|sk|ce)[ +\\d]*");
    private static final Pattern SILENT = Pattern.compile("[HN]|\\.(fi|nf|in|ti)[-+ \\d]*|[CM]\\p{XDigit}{4,6}");
    private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}+");

    private Hl7Escapes() {}

    /** @param marks the field separator and then MSH-2 */
    static String unescape(String text, String marks, @Nullable Charset charset, Set<Guess> guesses) {
        char escape = marks.charAt(3);
        if (text.indexOf(escape) < 0) {
            return text;
        }
        List<String> pieces = Hl7Message.split(text, escape);
        StringBuilder plain = new StringBuilder(pieces.get(0));
        // One character's bytes may lie in several escapes.
        StringBuilder hex = new StringBuilder();
        for (int i = 1; i < pieces.size(); i += 2) {
            String code = pieces.get(i);
            if (i + 1 == pieces.size()) {
                guesses.add(Guess.ESCAPE);
                plain.append(bytes(hex, charset, guesses)).append(code);
                break;
            }
            if (HEX.matcher(code).matches()) {
                hex.append(code, 1, code.length());
            } else {
                plain.append(bytes(hex, charset, guesses)).append(meaning(code, marks, guesses));
            }
            if (!pieces.get(i + 1).isEmpty()) {
                plain.append(bytes(hex, charset, guesses)).append(pieces.get(i + 1));
            }
        }
        return plain.append(bytes(hex, charset, guesses)).toString();
    }

    /** For the usual delimiters. With a character set, all that is not ASCII is written as its bytes in that. */
    static String escape(String text, @Nullable Charset charset) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            int mark = USUAL_MARKS.indexOf(c);
            if (mark >= 0) {
                escaped.append('\\').append(CODES.charAt(mark)).append('\\');
            } else if (Character.isISOControl(c) || (c > 0x7F && charset != null)) {
                byte[] bytes = Character.toString(c).getBytes(charset == null ? UTF_8 : charset);
                escaped.append("\\X")
                        .append(HexFormat.of().withUpperCase().formatHex(bytes))
                        .append('\\');
            } else {
                escaped.appendCodePoint(c);
            }
        });
        return escaped.toString();
    }

    private static String meaning(String code, String marks, Set<Guess> guesses) {
        int mark = code.length() == 1 ? CODES.indexOf(code.charAt(0)) : -1;
        if (mark >= 0) {
            return mark < marks.length() ? marks.substring(mark, mark + 1) : "#";
        }
        if (BLANK.matcher(code).matches()) {
            return " ";
        }
        if (SILENT.matcher(code).matches()) {
            return "";
        }
        guesses.add(Guess.ESCAPE);
        return code.startsWith("Z") ? "" : code;
    }

    /** Empties {@code hex}. Some senders write each character as two bytes, of which the first is often zero. */
    private static String bytes(StringBuilder hex, @Nullable Charset charset, Set<Guess> guesses) {
        if (hex.isEmpty()) {
            return "";
        }
        byte[] bytes = HexFormat.of().parseHex(hex);
        hex.setLength(0);
        String text = bytes.length % 2 == 0 && bytes[0] >= 0 && bytes[0] < '\t'
                ? new String(bytes, StandardCharsets.UTF_16BE)
                : Hl7Charsets.text(new String(bytes, StandardCharsets.ISO_8859_1), charset, guesses);
        return CONTROLS.matcher(text).replaceAll(" ");
    }
}

package dev.headroom.planning.ehr.hl7;

import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Reading;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Hl7TextTest {
    @ParameterizedTest
    @CsvSource({
        "8859/1, ISO-8859-1, Prüfung",
        "8859/2, ISO-8859-2, PÓŁ",
        "8859/3, ISO-8859-3, Ħġ",
        "8859/4, ISO-8859-4, Ķā",
        "8859/5, ISO-8859-5, Осмотр",
        "8859/6, ISO-8859-6, فحص",
        "8859/7, ISO-8859-7, Έλεγχος",
        "8859/8, ISO-8859-8, בדיקה",
        "8859/9, ISO-8859-9, Şğı",
        "8859/15, ISO-8859-15, Œ€",
        "ASCII, US-ASCII, Review",
        "ISO IR6, US-ASCII, Review",
        "ISO IR14, JIS_X0201, ｹﾝｻ",
        "~ISO IR87, ISO-2022-JP, 検査日本",
        "ASCII~ISO IR159, ISO-2022-JP-2, 丂",
        "GB 18030-2000, GB18030, 检查億",
        "BIG-5, Big5, 四會功",
        "KS X 1001, EUC-KR, 검사",
        "CNS 11643-1992, x-EUC-TW, 檢查",
        "UNICODE UTF-8, UTF-8, Łą",
        "UNICODE UTF-16, UTF-16, Łą",
        "UNICODE UTF-16, UTF-16LE, Łą",
        "UNICODE UTF-32, UTF-32BE, Łą",
        "UNICODE UTF-32, UTF-32LE, Łą",
        "windows-1250, windows-1250, Šą"
    })
    void everyCharacterSetIsReadFromItsBytes(String name, String charset, String type) {
        Reading reading =
                read(booking(name, type).replace("|EHR|", "|" + type + "|").getBytes(Charset.forName(charset)));
        assertThat(reading.show("booking", "type")).containsExactly(type);
        assertThat(reading.guesses()).isEmpty();
    }

    @Test
    void eachMessageOfABatchHasItsOwn() {
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        batch.writeBytes("\uFEFFBHS|^~\\&\r".getBytes(UTF_8));
        batch.writeBytes(booking("8859/2", "Łą").getBytes(Charset.forName("ISO-8859-2")));
        batch.writeBytes(booking("8859/5", "Да").replace("a1", "a2").getBytes(Charset.forName("ISO-8859-5")));
        assertThat(read(batch.toByteArray()).show("booking", "type")).containsExactly("Łą", "Да");
    }

    @Test
    void aHeaderThatDoesNotFitIsCountedOrRefused() {
        Reading recoded = read(booking("8859/1", "Prüfung").getBytes(UTF_8));
        assertThat(recoded.show("booking", "type")).containsExactly("Prüfung");
        assertThat(recoded.guesses()).containsExactly(Guess.CHARACTER_SET);
        assertThat(read(booking(SECRET, "Prüfung").getBytes(UTF_8)).faults())
                .singleElement()
                .asString()
                .contains("MSH-18")
                .doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource({
        "'', a\\F\\\\S\\\\R\\\\T\\\\E\\b, a|^~&\\b",
        "'', \\E\\X41\\E\\, \\X41\\",
        "'', \\XC39C\\b, Üb",
        "UNICODE UTF-8, \\XC3\\\\X9C\\b, Üb",
        "'', \\X00DC\\b, Üb",
        "8859/2, \\XA3\\b, Łb",
        "'', \\H\\a\\N\\\\.br\\b, a b",
        "'', a\\X0D0A\\b, a b",
        "'', a\\Zlocal\\b, ab",
        "~ISO IR87, \\M2442\\8!::\\C2842\\b, 検査b"
    })
    void everyEscapeIsRead(String charset, String written, String type) {
        assertThat(read(booking(charset, written).getBytes(UTF_8)).show("booking", "type"))
                .containsExactly(type);
    }

    @Test
    void anOffsetThatIsNotTheZonesIsUsedAndCounted() {
        Reading reading = Reading.at("", booking("", "R").replace("202612100900", "202612100900+0100"));
        assertThat(reading.show("booking", "start")).containsExactly("2027-01-12T08:00:00Z");
        assertThat(reading.guesses()).containsExactly(Guess.OFFSET);
    }

    private static String booking(String charset, String type) {
        return message("SIU^S12", 0, "SCH 2=a1 8=" + type + " 11=^^^202701120900", "AIP 3=dr1")
                .replace("2.5.1", "2.5.1||||||" + charset);
    }

    private static Reading read(byte[] record) {
        return Reading.ofBytes(Feeds.office(""), List.of(record));
    }
}

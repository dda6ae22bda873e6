package dev.headroom.planning.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    // Longer than a block, with its accents late and one as the very last byte.
    private static final String TEXT = "id,provider\r\n".repeat(700) + "1,Müller – €5\n".repeat(900) + "2,André";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void findsTheEncodingWithoutAMark(String encoding) {
        assertThat(Text.decode(TEXT.getBytes(Charset.forName(encoding)))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void dropsTheMark(String encoding) {
        String marked = (char) 0xFEFF + TEXT + "医😀";
        assertThat(Text.decode(marked.getBytes(Charset.forName(encoding)))).isEqualTo(marked.substring(1));
    }

    @Test
    void readsEmptyInput() {
        assertThat(Text.decode(new byte[0])).isEmpty();
    }

    @Test
    void namesAFileThatIsMissingTooLongOrAFolder(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("four.txt"), "1234".getBytes(UTF_8));
        assertThat(Text.read(file, 4)).isEqualTo("1234");
        assertThatThrownBy(() -> Text.read(file, 3)).hasMessageContaining("four.txt is longer than the limit of 3");
        assertThatThrownBy(() -> Text.read(folder.resolve("no.txt"), 9)).hasMessageContaining("no.txt does not exist");
        assertThatThrownBy(() -> Text.read(folder, 9)).hasMessageContaining("is a folder");
    }
}

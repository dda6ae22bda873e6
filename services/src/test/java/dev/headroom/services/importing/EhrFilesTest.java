package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EhrFilesTest {
    private static final String BOOKED =
            "MSH|^~\\&|EHR|elm|||202601050900+0000||SIU^S12|1|P|2.5.1||||||%s\rSCH||%s|||||%s||||^^^209901120900\rAIP|1||dr1\r";

    @TempDir
    Path folder;

    @Test
    void eachMessageOfAFileIsReadInItsOwnCharacterSetAndByTheSitesMapping() throws IOException {
        Path file = folder.resolve("batch.hl7");
        Files.write(file, BOOKED.formatted("8859/2", "a1", "ŁĄCZNA").getBytes(Charset.forName("ISO-8859-2")));
        Files.write(
                file,
                BOOKED.formatted("8859/5", "a2", "Осмотр").getBytes(Charset.forName("ISO-8859-5")),
                StandardOpenOption.APPEND);
        Path config = Files.writeString(
                folder.resolve("site.yaml"), "ehrMapping: {hl7: {type: SCH-7}, providerAliases: {dr1: p1}}");

        assertThat(show(Imports.print("hl7", file, "--config", config.toString()), "provider", "type"))
                .containsExactly("p1 ŁĄCZNA", "p1 Осмотр");
    }

    @Test
    void theLastLineSaysWhatWasSkippedOrGuessedAndWhichSettingChangesThat() throws IOException {
        String booked = BOOKED.formatted("", "a1", "");
        CommandRun run =
                Imports.print("hl7", Files.writeString(folder.resolve("a.hl7"), booked + booked.replace("|P|", "|T|")));

        assertThat(run.err())
                .contains(
                        "1 skipped (not for production",
                        "ehrMapping.processingIds",
                        "1 with no type",
                        "ehrMapping.hl7.type",
                        "1 future booking in no shift");
        assertThat(run.status()).isZero();
    }

    @Test
    void xmlIsOneFault() throws IOException {
        CommandRun run = Imports.print(
                "fhir", Files.writeString(folder.resolve("a.xml"), "<Slot>\n<id value=\"1\"/>\n</Slot>\n"));

        assertThat(run.err()).containsOnlyOnce("is XML; send FHIR as JSON").doesNotContain("line");
        assertThat(run.status()).isEqualTo(2);
    }
}

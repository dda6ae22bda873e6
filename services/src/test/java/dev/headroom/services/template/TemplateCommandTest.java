package dev.headroom.services.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateCommandTest {
    @TempDir
    Path folder;

    private CommandRun template(Object... flags) throws IOException {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> "c," + (i % 2 == 0 ? "ada," : "bo,") + Samples.THIS_HOUR.minusSeconds(7200L * i) + ","
                        + (i % 2 == 0 ? 10 + i % 11 : 30) + "\n")
                .collect(Collectors.joining("", "clinic,provider,start,duration\n", ""));
        return CommandRun.of(Stream.concat(
                        Stream.of("template", Files.writeString(folder.resolve("visits.csv"), rows)), Stream.of(flags))
                .toArray());
    }

    @Test
    void itPrintsClockTimesAndTheEffectOfBookingMoreOrFewer() throws IOException {
        CommandRun run = template("--provider", "ada", "--minutes", 120, "--start", "13:30");

        assertThat(run.out())
                .contains("Template for ada: 120 minutes from 13:30", "Times for 7 bookings", "7 *")
                .containsPattern("1 +13:30 +15")
                .containsPattern("\n10 +10\\.0 ");
    }

    @Test
    void aProviderOrTypeThatIsNotThereIsRefusedWithThoseThatAre() throws IOException {
        assertThat(template().err()).contains("--provider is missing", "ada, bo");
        assertThat(template("--provider", "ada", "--type", "vist").err()).contains("did you mean \"visit\"");
    }
}

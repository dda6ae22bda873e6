package dev.headroom.services.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatedScalesTest {
    @TempDir
    Path folder;

    @Test
    void aScaleOrAnEndThatAFileStatesIsNeverIgnored() throws IOException {
        for (String head : List.of(
                "time,w (MW x 1000)",
                "time,w (000 MW)",
                "In thousands of MW\ntime,w",
                "# times mark the end of each interval\ntime,w")) {
            CommandRun run = CommandRun.of(
                    "import",
                    "forecasts",
                    Files.writeString(folder.resolve("f.csv"), head + "\n2027-01-05T09:30Z,1\n2027-01-05T10:00Z,1\n"),
                    "--grid",
                    "g",
                    "--print");

            assertThat(run.out()).as(head).isEmpty();
            assertThat(run.err()).containsAnyOf("x 1000", "000 MW", "thousands", "end=time");
        }
        assertThat(CommandRun.of(
                                "import",
                                "forecasts",
                                folder.resolve("f.csv"),
                                "--grid",
                                "g",
                                "--print",
                                "--column",
                                "end=time")
                        .out())
                .contains("\"start\":\"2027-01-05T09:00:00Z");
    }
}

package dev.headroom.services.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.services.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path root;

    @Test
    void anInstanceKeepsItsNameFromOneStartToTheNext() throws IOException {
        assertThat(nameIn(root)).isEqualTo(nameIn(root)).isNotEqualTo(nameIn(root.resolve("other")));
    }

    @Test
    void aFolderOfVersionOneStillReads() throws IOException {
        Files.writeString(root.resolve("headroom.properties"), "version=1\ninstance=headroom-0f3a\n");
        assertThat(nameIn(root)).isEqualTo("headroom-0f3a");
    }

    @Test
    void aFolderFromANewerVersionOrADamagedOneIsRefused() throws IOException {
        Files.writeString(root.resolve("headroom.properties"), "version=2\nsomething=else\n");
        assertThatThrownBy(() -> nameIn(root)).hasMessageContaining("a newer Headroom wrote it");
        Files.writeString(root.resolve("headroom.properties"), "");
        assertThatThrownBy(() -> nameIn(root)).hasMessageContaining("is damaged");
    }

    @Test
    void aFolderInUseIsRefused() throws IOException {
        try (DataFolder unused = DataFolder.lock(root)) {
            assertThatThrownBy(() -> nameIn(root))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("is locked");
        }
    }

    private static String nameIn(Path root) throws IOException {
        try (DataFolder folder = DataFolder.lock(root)) {
            return folder.instanceId();
        }
    }
}

package org.mtt4j.toolkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.testing.Shared;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

class SettingsFilesTest {
    @TempDir
    Path folder;

    @Test
    void writtenSettingsReadBackEqual() throws IOException {
        Settings settings = Settings.none()
                .with(Setting.METHOD, "gnn")
                .with(Setting.ONLINE, "true")
                .with(Setting.PROCESS_NOISE, 0.1, 1e-9)
                .withSensor("a \"b\".c", Settings.none().with(Setting.NOISE, 3))
                .withSensor("", Settings.none().with(Setting.CLUTTER_DENSITY, 0));
        assertThat(SettingsFiles.read(Files.writeString(folder.resolve("s.toml"), SettingsFiles.toToml(settings))))
                .isEqualTo(settings);
    }

    @Test
    void versionOneOpens() {
        Settings settings =
                SettingsFiles.read(Shared.root().resolve("tracker-toolkit/src/test/resources/settings-v1.toml"));
        assertThat(settings.forSensor("radar").numbers(Setting.NOISE)).containsExactly(10, 0.3);
        assertThat(settings.forSensor("other").numbers(Setting.NOISE)).containsExactly(5);
        assertThat(settings.texts(Setting.COLUMN)).containsExactly("time=when");
    }

    @Test
    void aLaterVersionIsRefused() throws IOException {
        Path path = Files.writeString(folder.resolve("s.toml"), "version = 2");
        assertThatThrownBy(() -> SettingsFiles.read(path))
                .hasMessageContaining("line 1: this release reads settings of version 1");
    }
}

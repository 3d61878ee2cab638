package org.mtt4j.toolkit.internal.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.toolkit.settings.Settings;

class RowLimitTest {
    @Test
    void aFileThatCannotFitIsRefusedWithTheWayOut(@TempDir Path folder) throws IOException {
        List<Path> file =
                List.of(Files.writeString(folder.resolve("rows.csv"), "time,x,y\r\n" + "1,2,3\r\n\r\n".repeat(99)));
        new RowLimit(100).check(file, Settings.none());
        assertThatThrownBy(() -> new RowLimit(99).check(file, Settings.none()))
                .hasMessageContaining("--online with --lag");
    }
}

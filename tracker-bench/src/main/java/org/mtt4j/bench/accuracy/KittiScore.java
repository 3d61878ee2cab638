package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * HOTA by the rules of KITTI's 2-D benchmark, from the script beside the data. It needs Python with numpy and scipy.
 */
final class KittiScore {
    private KittiScore() {}

    static String hota(List<Run> runs) {
        List<String> command = new ArrayList<>(List.of(
                "python3",
                runs.get(0).folder().resolve("../../../bench/hota.py").toString()));
        if (runs.get(0).online()) {
            command.add("--online");
        }
        try {
            List<Path> files = new ArrayList<>();
            for (Run run : runs) {
                files.add(Files.write(Files.createTempFile("tracks", ".csv"), run.tracks()));
                command.addAll(List.of(
                        run.folder().toString(), files.get(files.size() - 1).toString()));
            }
            String figures = new String(
                    new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .start()
                            .getInputStream()
                            .readAllBytes(),
                    StandardCharsets.UTF_8);
            for (Path file : files) {
                Files.delete(file);
            }
            if (!figures.startsWith("HOTA ")) {
                throw new IOException("hota.py failed: " + figures);
            }
            return figures.substring("HOTA ".length(), figures.indexOf(','));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The table of cells that divide. Each scene is run with its lineage and the features that its file has. */
final class Lineages {
    private record Scene(String folder, String features) {}

    private static final String NUCLEI = "diameter,brightness";
    private static final List<Scene> SCENES = List.of(
            new Scene("lineage/embryo-1", NUCLEI),
            new Scene("lineage/embryo-1", ""),
            new Scene("lineage/embryo-1-raw", NUCLEI),
            new Scene("lineage/embryo-1-third", NUCLEI),
            new Scene("lineage/colony-1", "area,length,angle"),
            new Scene("points/epidermis-1", ""),
            new Scene("lineage/lymph-1", ""));

    private Lineages() {}

    static void print(Path shared, Settings given) throws IOException {
        System.out.println("| scene | features | IDF1 and F1 of divisions, offline | online |\n|---|---|---|---|");
        for (Scene scene : SCENES) {
            Path folder = shared.resolve("data").resolve(scene.folder);
            Settings lineage = given.with(Setting.LINEAGE, "true");
            Settings settings = scene.features.isEmpty() ? lineage : lineage.with(Setting.FEATURES, scene.features);
            System.out.println("| "
                    + String.join(
                            " | ",
                            scene.folder,
                            scene.features,
                            figures(folder, settings),
                            figures(folder, settings.with(Setting.ONLINE, "true")))
                    + " |");
        }
    }

    private static String figures(Path folder, Settings settings) throws IOException {
        Path tracks = Files.write(
                Files.createTempFile("tracks", ".csv"),
                Run.of(folder, Optional.empty(), settings).tracks());
        try {
            Path divisions = folder.resolve("divisions.csv");
            Job job = Job.on(tracks).truth(folder.resolve("identities.csv"));
            Map<String, Double> figures = (Files.exists(divisions) ? job.divisions(divisions) : job).score();
            return Stream.of("idf1", "division_f1")
                    .filter(figures::containsKey)
                    .map(name -> String.format(Locale.ROOT, "%.3f", figures.get(name)))
                    .collect(Collectors.joining(", "));
        } finally {
            Files.delete(tracks);
        }
    }
}

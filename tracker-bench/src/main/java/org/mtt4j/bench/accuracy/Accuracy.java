package org.mtt4j.bench.accuracy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * {@code tracker-bench/run accuracy [SET...] [--offline] [--online] [--scenes] [--KEY=VALUE...]}: runs {@code track} on
 * the shared sets and prints the table of the manual. {@code --scenes} adds a row per scene; a key is any setting.
 */
public final class Accuracy {
    private Accuracy() {}

    public static void main(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        boolean scenes = words.remove("--scenes");
        boolean offline = words.remove("--offline");
        boolean online = words.remove("--online");
        Settings settings = Settings.none();
        for (String word : words) {
            if (word.startsWith("--")) {
                String[] sides = word.substring(2).split("=", 2);
                settings = settings.with(
                        Setting.valueOf(sides[0].toUpperCase(Locale.ROOT).replace('-', '_')), sides[sides.length - 1]);
            }
        }
        words.removeIf(word -> word.startsWith("--"));
        Path shared = Path.of(System.getProperty("bench.home", "tracker-bench")).resolve("../../shared");
        if (!Files.isDirectory(shared)) {
            System.err.println("bench: the data are not in " + shared.normalize());
            System.exit(2);
        }
        System.out.println("| data | metric | offline | online | best peer |\n|---|---|---|---|---|");
        for (DataSet set : DataSet.values()) {
            if (words.isEmpty() || words.contains(set.key())) {
                Map<String, String> whole = online && !offline ? Map.of() : set.scores(shared, settings);
                Map<String, String> live =
                        offline && !online ? Map.of() : set.scores(shared, settings.with(Setting.ONLINE, "true"));
                for (String scene : (whole.isEmpty() ? live : whole).keySet()) {
                    if (scenes || scene.isEmpty()) {
                        System.out.println(set.row(scene, whole.getOrDefault(scene, ""), live.getOrDefault(scene, "")));
                    }
                }
            }
        }
    }
}

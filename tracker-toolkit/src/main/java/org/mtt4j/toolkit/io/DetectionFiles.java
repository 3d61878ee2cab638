package org.mtt4j.toolkit.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads tables of detections into scans, in memory. A bad file gives an {@link InputException}. The sensors
 * have nominal settings until {@code Tracking} replaces them.
 */
public final class DetectionFiles {
    private DetectionFiles() {}

    /** The scans of a file that holds one scene, in time order. */
    public static List<Scan> read(Path path) {
        List<Scene> scenes = readScenes(List.of(path), Settings.none());
        if (scenes.size() > 1) {
            throw new InputException(path, "the file holds " + scenes.size() + " scenes; read it with readScenes");
        }
        return scenes.get(0).scans();
    }

    /**
     * The scenes of one or more files of the same place and time, in the order of their first rows; at least
     * one. Rows are numbered on from file to file. The path {@code -} is standard input.
     */
    public static List<Scene> readScenes(List<Path> paths, Settings settings) {
        Checks.atLeast("number of input files", paths.size(), 1);
        Map<String, List<Report>> byScene = new LinkedHashMap<>();
        List<Layout> layouts = new ArrayList<>();
        long rows = 0;
        for (Path path : paths) {
            try (ReportReader reader = new ReportReader(path, settings, rows, unnamedSensor(path, paths))) {
                layouts.add(reader.layout());
                for (Report report = reader.next(); report != null; report = reader.next()) {
                    byScene.computeIfAbsent(report.scene, unused -> new ArrayList<>())
                            .add(report);
                }
                rows = reader.rows();
            }
        }
        if (byScene.isEmpty()) {
            byScene.put("", new ArrayList<>());
        }
        return byScene.entrySet().stream()
                .map(entry -> scene(entry.getKey(), layouts, entry.getValue(), settings.forScene(entry.getKey())))
                .toList();
    }

    /** With several files, each is a sensor of its own unless its rows name one. */
    static String unnamedSensor(Path path, List<Path> all) {
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
        return all.size() == 1
                ? ""
                : all.stream()
                                        .filter(other -> String.valueOf(other.getFileName())
                                                .startsWith(stem + "."))
                                        .count()
                                > 1
                        ? stem + (all.indexOf(path) + 1)
                        : stem;
    }

    private static Scene scene(String name, List<Layout> layouts, List<Report> reports, Settings settings) {
        reports.sort(Comparator.comparingDouble(report -> report.time));
        Frame frame = Framing.frame(layouts, reports, settings);
        ScanMaker maker = new ScanMaker(frame, Framing.baseline(reports));
        List<Scan> scans = new ArrayList<>();
        Map<Double, String> timeTexts = new HashMap<>();
        int from = 0;
        for (int to = 1; to <= reports.size(); to++) {
            if (to == reports.size() || reports.get(to).time != reports.get(from).time) {
                scans.addAll(maker.scans(reports.subList(from, to)));
                timeTexts.put(reports.get(from).time, reports.get(from).timeText);
                Collections.fill(reports.subList(from, to), reports.get(to - 1));
                from = to;
            }
        }
        return new Scene(name, frame, scans, timeTexts);
    }
}

package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.settings.Settings;

/** Reads whole tables of detections into scenes. */
public final class SceneTables {
    private SceneTables() {}

    /** In the order of their first rows; at least one. The listener hears how each file was read. */
    public static List<Scene> read(List<Path> paths, Settings settings, Consumer<String> messages) {
        Set<String> kept = new LinkedHashSet<>();
        Checks.atLeast("number of input files", paths.size(), 1);
        Map<String, List<Row>> byScene = new LinkedHashMap<>();
        List<Layout> layouts = new ArrayList<>();
        long rows = 0;
        RowLimit limit = RowLimit.ofHeap();
        limit.check(paths.stream().flatMap(InputFiles::tables).toList(), settings);
        InputFiles files = new InputFiles(paths, settings);
        List<String> summaries = new ArrayList<>();
        for (int i = 0; i < files.paths.size(); i++) {
            Path path = files.paths.get(i);
            try (RowReader reader = files.open(i, rows)) {
                layouts.add(reader.layout());
                for (Row report = reader.next(); report != null; report = reader.next()) {
                    limit.check(path, report.index);
                    byScene.computeIfAbsent(report.scene, unused -> new ArrayList<>())
                            .add(report);
                }
                rows = reader.rows();
                kept.addAll(reader.kept());
                summaries.add(reader.summary());
            }
        }
        files.summaries(summaries).forEach(messages);
        String timeUnit = Layout.timeUnit(layouts);
        byScene.values().forEach(own -> own.forEach(row -> row.writeTimeIn(timeUnit)));
        if (byScene.isEmpty()) {
            byScene.put("", new ArrayList<>());
        }
        return byScene.entrySet().stream()
                .map(entry -> scene(
                        entry.getKey(),
                        layouts,
                        List.copyOf(kept),
                        entry.getValue(),
                        settings.forScene(entry.getKey())))
                .toList();
    }

    private static Scene scene(
            String name, List<Layout> layouts, List<String> kept, List<Row> reports, Settings settings) {
        reports.sort(Comparator.comparingDouble(report -> report.time));
        Frame frame = Framing.frame(layouts, reports, settings).withKeptColumns(kept);
        ScanMaker maker = new ScanMaker(frame);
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

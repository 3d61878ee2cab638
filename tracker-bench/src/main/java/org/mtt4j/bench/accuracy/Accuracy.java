package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * {@code tracker-bench/run accuracy [SET...] [OPTION...]}: runs {@code track} on the shared sets and prints the table
 * of the manual. {@code CONTRIBUTING.md} lists the options.
 */
public final class Accuracy {
    private final Path shared =
            Path.of(System.getProperty("bench.home", "tracker-bench")).resolve("../../shared");
    private final List<DataSet> sets = new ArrayList<>();
    private Settings settings = Settings.none();
    private boolean offline;
    private boolean online;
    private boolean scenes;
    private boolean plain;
    private boolean boxPrior;
    private boolean lineages;
    private @Nullable Path store;
    private @Nullable Path compare;

    private Accuracy(String[] args) {
        for (String word : args) {
            String[] sides = word.split("=", 2);
            String value = sides[sides.length - 1];
            String name =
                    sides[0].replaceFirst("^--", "").toUpperCase(Locale.ROOT).replace('-', '_');
            switch (sides[0]) {
                case "--offline" -> offline = true;
                case "--online" -> online = true;
                case "--scenes" -> scenes = true;
                case "--plain" -> plain = true;
                case "--box-prior" -> boxPrior = true;
                case "--lineages" -> lineages = true;
                case "--store" -> store = folder(sides);
                case "--compare" -> compare = folder(sides);
                default -> {
                    if (word.startsWith("--")) {
                        settings = settings.with(Setting.valueOf(name), value);
                    } else {
                        sets.add(DataSet.named(word));
                    }
                }
            }
        }
    }

    private static Path folder(String[] option) {
        if (option.length < 2) {
            throw new IllegalArgumentException(option[0] + " needs a folder, as in " + option[0] + "=before");
        }
        return Path.of(option[1]);
    }

    public static void main(String[] args) {
        try {
            new Accuracy(args).print();
        } catch (IllegalArgumentException | IOException e) {
            System.err.println("bench: " + e.getMessage());
            System.exit(2);
        }
    }

    private void print() throws IOException {
        if (!Files.isDirectory(shared)) {
            throw new IOException("the data are not in " + shared.normalize());
        }
        if (compare != null && !Files.isDirectory(compare)) {
            throw new IOException("there is no stored run in " + compare);
        }
        if (lineages) {
            Lineages.print(shared, settings);
            return;
        }
        if (boxPrior) {
            BoxPrior.print(BoxPrior.videos(shared), settings);
            BoxPrior.print(BoxPrior.videos(shared), settings.with(Setting.ONLINE, "true"));
            return;
        }
        System.out.println("| data | metric | offline | online | best peer |\n|---|---|---|---|---|");
        for (DataSet set : sets.isEmpty() ? List.of(DataSet.values()) : sets) {
            List<Path> folders = set.folders(shared);
            boolean alters = set.metric == Metric.BOXES && !plain;
            List<List<Run>> modes = List.of(
                    online && !offline ? List.of() : runs(folders, settings, alters),
                    offline && !online ? List.of() : runs(folders, settings.with(Setting.ONLINE, "true"), alters));
            row(set.title, set.metric.title(), set.peer, modes, 0, folders.size(), set.metric::of);
            if (alters) {
                row("- the mean with altered copies", "", "", modes, 0, Integer.MAX_VALUE, Metric::meanOverCopies);
            }
            for (int i = 0; scenes && folders.size() > 1 && i < folders.size(); i++) {
                row("- " + folders.get(i).getFileName(), "", "", modes, i, i + 1, one -> set.metric.ofOne(one.get(0)));
            }
        }
    }

    /** Each scene as it is, and then all scenes under each alteration in turn. */
    private List<Run> runs(List<Path> folders, Settings mode, boolean alters) throws IOException {
        List<Optional<Alteration>> copies = new ArrayList<>(List.of(Optional.empty()));
        Arrays.stream(Alteration.values())
                .filter(any -> alters)
                .map(Optional::of)
                .forEach(copies::add);
        List<Run> runs = new Workers(Runtime.getRuntime().availableProcessors())
                .map(
                        copies.size() * folders.size(),
                        1,
                        i -> Run.of(folders.get(i % folders.size()), copies.get(i / folders.size()), mode));
        for (int i = 0; store != null && i < runs.size(); i++) {
            runs.get(i).store(store);
        }
        return runs;
    }

    /** Prints the figure of the runs in this range of places, for each mode. */
    private void row(
            String title,
            String metric,
            String peer,
            List<List<Run>> modes,
            int from,
            int to,
            Function<List<Run>, String> figure) {
        List<String> cells = modes.stream()
                .map(runs -> runs.isEmpty() ? "" : cell(runs.subList(from, Math.min(to, runs.size())), figure))
                .toList();
        System.out.println("| " + String.join(" | ", title, metric, cells.get(0), cells.get(1), peer) + " |");
    }

    private String cell(List<Run> runs, Function<List<Run>, String> figure) {
        Path folder = compare;
        if (folder == null) {
            return figure.apply(runs);
        }
        List<Run> stored =
                runs.stream().flatMap(run -> run.stored(folder).stream()).toList();
        if (stored.size() < runs.size()) {
            return figure.apply(runs) + " (not stored)";
        }
        long changed = IntStream.range(0, runs.size())
                .filter(i -> !runs.get(i).tracks().equals(stored.get(i).tracks()))
                .count();
        return figure.apply(runs)
                + (changed == 0
                        ? " (same tracks)"
                        : " (was " + figure.apply(stored) + "; " + changed + " of " + runs.size() + " differ)");
    }
}

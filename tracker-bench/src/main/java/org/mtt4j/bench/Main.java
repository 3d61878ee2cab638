package org.mtt4j.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.mtt4j.bench.accuracy.Accuracy;

/**
 * {@code tracker-bench/run [NAME...] [--quick] [--json]}: prints our time beside the baseline's for each
 * case.
 */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        if (args.length > 0 && args[0].equals("accuracy")) {
            Accuracy.main(Arrays.copyOfRange(args, 1, args.length));
            return;
        }
        List<String> names = new ArrayList<>(List.of(args));
        boolean quick = names.remove("--quick");
        boolean json = names.remove("--json");
        Map<String, List<Case>> groups = Catalogue.groups();
        Timer timer = new Timer(quick);
        Rows rows = (name, ours, baseline, theirs) -> System.out.println(
                json
                        ? String.format(
                                Locale.ROOT,
                                "{\"name\": \"%s\", \"ours_us\": %.4f, \"baseline\": \"%s\", \"baseline_us\": %.4f}",
                                name,
                                ours,
                                baseline,
                                theirs)
                        : String.format(
                                Locale.ROOT,
                                "%-34s %12.3f %14.3f %8.3f  %s",
                                name,
                                ours,
                                theirs,
                                theirs / ours,
                                baseline));
        if (!json && !names.equals(List.of("latency")) && !names.equals(List.of("endurance"))) {
            System.out.printf("%-34s %12s %14s %8s  %s%n", "case", "ours, us", "baseline, us", "ratio", "baseline");
        }
        try {
            for (String name : names.isEmpty()
                    ? Stream.concat(groups.keySet().stream(), Stream.of("flink", "scale", "cli"))
                            .toList()
                    : names) {
                if (name.equals("scale")) {
                    scale(quick, rows);
                } else if (name.equals("scale-threads")) {
                    TwoThreads.report(quick ? 3 : 10, rows);
                } else if (name.equals("scale-100000")) {
                    new Growth(quick, rows).crowd();
                } else if (name.startsWith("scale-")) {
                    new Growth(quick, rows).of(name.substring("scale-".length()));
                } else if (name.equals("cli")) {
                    CommandLine.report(quick ? 4 : 15, rows);
                } else if (name.equals("sensors")) {
                    new WholeJobs(quick, rows).sensors();
                } else if (name.equals("whole-job")) {
                    new WholeJobs(quick, rows).againstTrackpy();
                } else if (name.equals("reports")) {
                    new WholeJobs(quick, rows).reports();
                } else if (name.equals("live")) {
                    LiveCases.againstTrackpy(quick, rows);
                } else if (name.equals("stream")) {
                    LiveCases.stream(quick, rows);
                } else if (name.equals("million")) {
                    new WholeJobs(quick, rows).million();
                } else if (name.equals("latency")) {
                    Latency.report(quick);
                } else if (name.equals("endurance")) {
                    Latency.endurance(quick);
                } else if (name.equals("flink")) {
                    FlinkRate.report(rows);
                } else {
                    for (Case timed : groups.containsKey(name) ? groups.get(name) : List.of(Catalogue.find(name))) {
                        Race race = timer.race(timed);
                        rows.add(timed.name(), race.first(), timed.baseline().label(), race.second());
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            System.err.println("bench: " + e.getMessage());
            System.exit(2);
        }
    }

    private static void scale(boolean quick, Rows rows) {
        Growth growth = new Growth(quick, rows);
        TwoThreads.report(quick ? 3 : 10, rows);
        Growth.METHODS.forEach(growth::of);
        if (!quick) {
            growth.crowd();
        }
    }
}

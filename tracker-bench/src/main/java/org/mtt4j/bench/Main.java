package org.mtt4j.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * {@code tracker-bench/run [NAME...] [--quick] [--json]}: prints our time beside the baseline's for each
 * case.
 */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        List<String> names = new ArrayList<>(List.of(args));
        boolean quick = names.remove("--quick");
        boolean json = names.remove("--json");
        Map<String, List<Case>> groups = Catalogue.groups();
        try {
            List<Case> cases = (names.isEmpty() ? groups.keySet() : names)
                    .stream()
                            .flatMap(name -> groups.containsKey(name)
                                    ? groups.get(name).stream()
                                    : Stream.of(Catalogue.find(name)))
                            .toList();
            Timer timer = new Timer(quick);
            if (!json) {
                System.out.printf("%-28s %12s %14s %8s  %s%n", "case", "ours, us", "baseline, us", "ratio", "baseline");
            }
            for (Case timed : cases) {
                double baseline = timer.baseline(timed);
                double ours = timer.ours(timed);
                String label = timed.baseline().label()
                        + (timed.baseline() instanceof Case.Peer ? ", scaled by the yardstick" : "");
                if (json) {
                    System.out.printf(
                            Locale.ROOT,
                            "{\"name\": \"%s\", \"ours_us\": %.4f, \"baseline\": \"%s\", \"baseline_us\": %.4f}%n",
                            timed.name(),
                            ours,
                            label,
                            baseline);
                } else {
                    System.out.printf(
                            Locale.ROOT,
                            "%-28s %12.3f %14.3f %8.2f  %s%n",
                            timed.name(),
                            ours,
                            baseline,
                            baseline / ours,
                            label);
                }
            }
        } catch (IllegalArgumentException e) {
            System.err.println("bench: " + e.getMessage());
            System.exit(2);
        }
    }
}

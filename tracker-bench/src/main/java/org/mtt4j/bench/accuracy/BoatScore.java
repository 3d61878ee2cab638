package org.mtt4j.bench.accuracy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The ferry's metric, whose truth has only two of the boats.
 *
 * @param missed the share of the truth's points without a track
 * @param otherTracks the mean number of tracks on no boat of the truth
 * @param switches how often a boat's track changed
 */
record BoatScore(double missed, double otherTracks, int switches) {
    /** In seconds and metres: how old and how far a track's state may be. */
    private static final double OLDEST = 1;

    private static final double FARTHEST = 20;

    /** The costs rank pairings by the number of pairs, then by the tracks that they keep, then by distance. */
    private static final double PAIRED = 1e6;

    private static final double KEPT = 1e3;

    private record Point(double time, String name, double x, double y) {}

    private static List<Point> points(List<String> lines) {
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Point(
                        Double.parseDouble(cells[0]),
                        cells[1],
                        Double.parseDouble(cells[2]),
                        Double.parseDouble(cells[3])))
                .toList();
    }

    static BoatScore of(Run run) {
        List<Point> tracks = points(run.tracks());
        List<Point> truth = points(run.lines("truth.csv"));
        Map<Double, List<Point>> byTime =
                truth.stream().collect(Collectors.groupingBy(Point::time, TreeMap::new, Collectors.toList()));
        Map<String, String> last = new HashMap<>();
        double paired = 0;
        double shown = 0;
        int switches = 0;
        for (List<Point> boats : byTime.values()) {
            double time = boats.get(0).time;
            Map<String, Point> latest = new TreeMap<>();
            tracks.stream()
                    .filter(point -> point.time <= time && point.time >= time - OLDEST)
                    .forEach(point -> latest.put(point.name, point));
            List<Point> states = List.copyOf(latest.values());
            SparseCosts costs = new SparseCosts(boats.size(), states.size());
            for (int i = 0; i < boats.size(); i++) {
                for (int j = 0; j < states.size(); j++) {
                    double distance = Math.hypot(boats.get(i).x - states.get(j).x, boats.get(i).y - states.get(j).y);
                    double kept = states.get(j).name.equals(last.get(boats.get(i).name)) ? KEPT : 0;
                    costs.add(i, j, distance > FARTHEST ? 0 : distance - PAIRED - kept);
                }
            }
            int[] chosen = costs.solve();
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i] >= 0) {
                    String before = last.put(boats.get(i).name, states.get(chosen[i]).name);
                    switches += before == null || before.equals(states.get(chosen[i]).name) ? 0 : 1;
                    paired++;
                }
            }
            shown += states.size();
        }
        return new BoatScore(1 - paired / truth.size(), (shown - paired) / byTime.size(), switches);
    }
}

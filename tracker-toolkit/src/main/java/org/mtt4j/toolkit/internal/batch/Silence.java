package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/**
 * The chance that a target goes unseen between two detections. Scans miss it independently, except that now and then it
 * is hidden for longer. Targets that report themselves have a learnt law of gaps instead.
 */
final class Silence {
    private static final double LEAST_MISS = 1e-3;
    private static final double USUAL_HIDING = 10;
    private final List<Scan> scans;
    private final int[][] scansOfSensor;
    private final double ending;
    private final GapLaw gaps;
    private double hiding = 0.002;

    Silence(List<Scan> scans, double ending) {
        this.scans = scans;
        this.ending = ending;
        scansOfSensor = IntStream.range(0, scans.size())
                .filter(k -> scans.get(k).sensor().scans())
                .boxed()
                .collect(Collectors.groupingBy(k -> scans.get(k).sensor().name(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().mapToInt(k -> k).toArray())
                .toArray(int[][]::new);
        gaps = new GapLaw(scans.stream()
                .flatMapToDouble(scan -> scan.sensor().reportInterval().stream())
                .findFirst()
                .orElse(1));
    }

    private static int countUpTo(int[] sorted, int scan) {
        int at = Arrays.binarySearch(sorted, scan);
        return at >= 0 ? at + 1 : -at - 1;
    }

    /**
     * For the scans strictly between two: -ln of the chance that all miss a target that goes from one place to the
     * other, and the detections that they should have given.
     */
    private double[] exposure(int from, int to, double[] start, double[] end) {
        double[] sums = new double[2];
        for (int s = 0; s < scansOfSensor.length && to > from + 1; s++) {
            int[] own = scansOfSensor[s];
            int first = countUpTo(own, from);
            int count = countUpTo(own, to - 1) - first;
            if (count > 0) {
                Sensor sensor = scans.get(own[first + count / 2]).sensor();
                double chance = Math.min(sensor.detectionProbability(start), sensor.detectionProbability(end));
                sums[0] -= count * Math.log(Math.max(LEAST_MISS, 1 - chance));
                sums[1] += count * chance;
            }
        }
        return sums;
    }

    private double hidden(double expected) {
        return hiding / (2 + expected);
    }

    double between(Node<?> first, Node<?> second) {
        double[] exposure = exposure(first, second);
        double missed = exposure[0] == 0 ? 0 : Math.log(Math.exp(-exposure[0]) + hidden(exposure[1]));
        return missed + (second.hit.sensor().scans() ? 0 : gaps.logWeight(second.time() - first.lastTime));
    }

    /** A target that reported after one gap tends to keep to it. Either may be NaN. */
    double rhythm(Node<?> between, double earlier, double later) {
        return between.hit.sensor().scans() || Double.isNaN(earlier + later) ? 0 : gaps.logAffinity(earlier, later);
    }

    /** That a target ends here, or is still there and unseen until the input ends. */
    double end(Node<?> last) {
        return Math.log(Math.min(
                1,
                ending
                        + (last.hit.sensor().scans()
                                ? Math.exp(-exposure(last.lastScan, scans.size(), last.place, last.place)[0])
                                : gaps.longerThan(scans.get(scans.size() - 1).time() - last.lastTime))));
    }

    /** The factor on the birth density from targets that were there before the input began. */
    double backlog(int scan, double[] place) {
        return 1
                + (scans.get(scan).sensor().scans()
                                ? Math.exp(-exposure(-1, scan, place, place)[0])
                                : gaps.longerThan(
                                        scans.get(scan).time() - scans.get(0).time()))
                        / ending;
    }

    <S> void learn(List<List<Node<S>>> tracks) {
        double hides = 0.1;
        double links = 50;
        List<double[]> rhythms = new ArrayList<>();
        for (List<Node<S>> track : tracks) {
            double earlier = Double.NaN;
            for (int i = 1; i < track.size(); i++) {
                Node<S> first = track.get(i - 1);
                Node<S> second = track.get(i);
                double gap = second.time() - first.lastTime;
                links++;
                hides += chanceOfHiding(exposure(first, second));
                if (!second.hit.sensor().scans()) {
                    rhythms.add(new double[] {earlier, gap});
                }
                earlier = gap;
            }
        }
        hiding = Math.max(0.002, 2 * hides / links);
        gaps.learn(rhythms);
    }

    /** The detections that a target should have given between two of its own. */
    double missed(Node<?> first, Node<?> second) {
        return exposure(first, second)[1];
    }

    /**
     * As if there were one more hiding of {@link #USUAL_HIDING} scans in 500 detections, since a short input shows few.
     */
    <S> double[] hiding(List<List<Node<S>>> tracks) {
        double hides = 1;
        double hiddenScans = USUAL_HIDING;
        double links = 500;
        for (List<Node<S>> track : tracks) {
            for (int i = 1; i < track.size(); i++) {
                double[] exposure = exposure(track.get(i - 1), track.get(i));
                links++;
                hides += chanceOfHiding(exposure);
                hiddenScans += chanceOfHiding(exposure) * exposure[1];
            }
        }
        return new double[] {hides / links, Math.max(1, hiddenScans / hides)};
    }

    private double[] exposure(Node<?> first, Node<?> second) {
        return exposure(first.lastScan, second.scan, first.place, second.place);
    }

    /** That a gap was spent in hiding, and not in a run of misses. */
    private double chanceOfHiding(double[] exposure) {
        return exposure[0] == 0 ? 0 : hidden(exposure[1]) / (Math.exp(-exposure[0]) + hidden(exposure[1]));
    }
}

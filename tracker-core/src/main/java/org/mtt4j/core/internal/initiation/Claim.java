package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Course} could have in each look of each sensor, and its score if some of those detections are taken. A
 * look is a scan of the whole scene. Other scans come at any time, so a sensor's are pooled, and give a course as many
 * detections as they span rounds.
 */
final class Claim {
    /**
     * Chosen: the most that the misses of all sensors that never detect a course cost it, since those may be blind to
     * it.
     */
    private static final double BLIND = -6;

    /** Chosen: ln P(no detection in a round), for a sensor whose single scans tell nothing by a miss. */
    private static final double SILENT_ROUND = -1;

    final Course course;
    private final int sensors;

    /** The constraints that fix a position. A sensor's count toward them once it has two hits. */
    private final int needed;

    /** Newest first. */
    private final List<Look> looks = new ArrayList<>();

    /** What fitting the position and the velocity has cost. */
    private double price;

    private record Look(int sensor, boolean whole, double logMiss, List<Course.Option> options) {}

    /** The scans are newest first, and the function gives the motion's variance at each. */
    Claim(
            Course course,
            List<UnusedScan> scans,
            int sensors,
            double round,
            int needed,
            Function<UnusedScan, double[]> wander) {
        this.course = course;
        this.sensors = sensors;
        this.needed = needed;
        Look[] open = new Look[sensors];
        double[] openedAt = new double[sensors];
        price = -course.score;
        for (UnusedScan scan : scans) {
            int sensor = scan.sensor;
            if (open[sensor] == null || scan.isWhole() || open[sensor].whole) {
                open[sensor] = new Look(
                        sensor, scan.isWhole(), scan.isWhole() ? scan.logMiss : SILENT_ROUND, new ArrayList<>(2));
                openedAt[sensor] = scan.time();
                looks.add(open[sensor]);
            }
            for (; openedAt[sensor] - scan.time() >= round; openedAt[sensor] -= round) {
                looks.add(open[sensor]);
            }
            for (Course.Option option : course.options(scan, wander.apply(scan))) {
                open[sensor].options.add(option);
                price += course.detections.contains(option.detection()) ? option.gain() : 0;
            }
        }
        looks.forEach(look -> look.options.sort(Comparator.comparingDouble(option -> -option.gain())));
    }

    /**
     * The score with the detections that are not taken; 0 if their constraints are too few. The collection gets them.
     */
    double score(@Nullable Collection<UnusedScan.Candidate> chosen) {
        int[] hits = new int[sensors];
        int[] missesInRow = new int[sensors];
        double[] missed = new double[sensors];
        int[] used = new int[sensors];
        double score = -price;
        int constraints = 0;
        for (Look look : looks) {
            // Misses come in runs, so each further one says less.
            double logMiss = look.logMiss / (missesInRow[look.sensor] + 1);
            Course.Option best = null;
            int at = look.whole ? 0 : used[look.sensor];
            for (; best == null && at < look.options.size(); at++) {
                best = look.options.get(at).detection().taken ? null : look.options.get(at);
            }
            used[look.sensor] = at;
            if (best != null && best.gain() > logMiss) {
                score += best.gain();
                missesInRow[look.sensor] = 0;
                constraints += ++hits[look.sensor] == 2 ? best.detection().scan.constraints : 0;
                if (chosen != null) {
                    chosen.add(best.detection());
                }
            } else {
                missesInRow[look.sensor]++;
                missed[look.sensor] += logMiss;
            }
        }
        return constraints < needed ? 0 : score + misses(hits, missed);
    }

    /** The cost of all misses, given each sensor's hits and the cost of its own misses. */
    static double misses(int[] hits, double[] missed) {
        double seeing = 0;
        double blind = 0;
        for (int sensor = 0; sensor < hits.length; sensor++) {
            seeing += hits[sensor] > 0 ? missed[sensor] : 0;
            blind += hits[sensor] > 0 ? 0 : missed[sensor];
        }
        return seeing + Math.max(BLIND, blind);
    }
}

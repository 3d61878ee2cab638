package org.mtt4j.toolkit.jobs;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Rival;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/** The counts of one scene's run. */
final class Tally {
    long scans;
    long detections;
    int mostInScan;
    long taken;
    long tracks;

    /** The ids of the tracks that have divided in this run. A resumed run's rows also name earlier mothers. */
    final Set<Long> mothers = new HashSet<>();

    /** The links that have a probability, and the expected numbers of wrong ones and of joins that were not made. */
    long links;

    double wrongLinks;
    double missedJoins;
    private long firstId = Long.MAX_VALUE;

    /** Ids count up, so their range is their number. */
    void count(Scan scan, List<Track> found) {
        scans++;
        detections += scan.detections().size();
        mostInScan = Math.max(mostInScan, scan.detections().size());
        count(found);
    }

    void count(List<Track> found) {
        for (Track track : found) {
            add(track);

            firstId = Math.min(firstId, track.id());
            tracks = Math.max(tracks, track.id() - firstId + 1);
        }
    }

    static Tally of(List<Scan> scans, List<Trajectory> trajectories) {
        Tally tally = new Tally();
        scans.forEach(scan -> tally.count(scan, List.of()));
        tally.tracks = trajectories.size();

        for (Trajectory trajectory : trajectories) {
            trajectory.points().forEach(tally::add);
            trajectory.parent().ifPresent(tally.mothers::add);
        }
        return tally;
    }

    /** An extended target's detection stands for its whole cloud. */
    private static long taken(Track track) {
        return track.detection()
                .map(seen -> seen.get(Cloud.ATTRIBUTE)
                        .map(cloud -> (long) cloud.count())
                        .orElse(1L))
                .orElse(0L);
    }

    private void add(Track row) {
        taken += taken(row);
        Attributes own = row.state().attributes();
        Optional<Double> confidence = own.get(Attribute.LINK_PROBABILITY);
        links += confidence.isPresent() ? 1 : 0;
        wrongLinks += 1 - confidence.orElse(1.0);
        if (confidence.isEmpty()) {
            own.get(Attribute.RIVALS)
                    .ifPresent(rivals -> missedJoins +=
                            rivals.stream().mapToDouble(Rival::probability).sum());
        }
    }
}

package org.mtt4j.auto.internal.smoothing;

import java.util.List;
import java.util.Optional;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Cuboid;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Angles;

/** What all of a track's detections say of the attributes that do not change: its class, its size, and its front. */
final class WholeTrack {
    private WholeTrack() {}

    /** The points in time order, each with those. */
    static List<Track> attributes(List<Track> points) {
        List<Detection> seen =
                points.stream().flatMap(point -> point.detection().stream()).toList();
        if (seen.stream().allMatch(detection -> detection.attributes().isEmpty())) {
            return points;
        }
        Optional<String> kind = merged(Attribute.CLASS, seen);
        Optional<Cuboid> last = merged(Attribute.CUBOID, seen);
        double heading = last.map(Cuboid::heading).orElse(0.0);
        Track[] whole = new Track[points.size()];
        for (int i = whole.length - 1; i >= 0; i--) {
            Track point = points.get(i);
            Attributes values = point.state().attributes();
            values = kind.isPresent() ? values.with(Attribute.CLASS, kind.get()) : values;
            if (last.isPresent()) {
                heading += Math.IEEEremainder(
                        point.get(Attribute.CUBOID).map(Cuboid::heading).orElse(heading) - heading, Math.PI);
                values = values.with(
                        Attribute.CUBOID,
                        new Cuboid(
                                last.get().length(),
                                last.get().width(),
                                last.get().height(),
                                Angles.wrap(heading)));
            }
            whole[i] = new Track(
                    point.id(),
                    point.time(),
                    point.state().withAttributes(values),
                    point.existence(),
                    point.detection());
        }
        return List.of(whole);
    }

    private static <T> Optional<T> merged(Attribute<T> attribute, List<Detection> seen) {
        Attribute.Summary<T> summary = null;
        for (T value : seen.stream()
                .flatMap(detection -> detection.get(attribute).stream())
                .toList()) {
            summary = summary == null ? attribute.summary(value) : summary.with(value);
        }
        return Optional.ofNullable(summary).map(Attribute.Summary::value);
    }
}

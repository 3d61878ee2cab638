package org.mtt4j.core.internal.tracking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;

/** The detections of one scan that bear an {@link Attribute#IDENTITY}. Of several with one name, the first counts. */
public final class Names {
    private static final Names NONE = new Names(Map.of());

    private final Map<String, Integer> first;

    private Names(Map<String, Integer> first) {
        this.first = first;
    }

    /** None unless the filter carries attributes. */
    static Names of(Scan scan, Filter<?> filter) {
        if (!(filter instanceof AttributeFilter)) {
            return NONE;
        }
        Map<String, Integer> first = new HashMap<>();
        for (int j = scan.detections().size() - 1; j >= 0; j--) {
            int place = j;
            scan.detections().get(j).get(Attribute.IDENTITY).ifPresent(name -> first.put(name, place));
        }
        return new Names(first);
    }

    /** The place in the scan of the detection with this name; -1 if there is none. */
    int find(@Nullable String name) {
        return name == null ? -1 : first.getOrDefault(name, -1);
    }

    /** Whether an earlier detection of the scan has this one's name. */
    boolean repeats(Detection detection, int place) {
        return !first.isEmpty()
                && detection
                        .get(Attribute.IDENTITY)
                        .filter(name -> find(name) != place)
                        .isPresent();
    }

    /**
     * What a track expects of a detection that bears its name and lies outside its gate. The track has lost its target,
     * so it starts again from there with its attributes, and does not lag behind for many scans.
     */
    record Restart<S>(Expectation<S> usual, Setup<S> setup, Gaussian prior) implements Expectation<S> {
        @Override
        public Gaussian measurement() {
            return usual.measurement();
        }

        @Override
        public double distanceSquared(Detection detection) {
            return usual.distanceSquared(detection);
        }

        @Override
        public double logLikelihood(Detection detection) {
            return usual.logLikelihood(detection);
        }

        @Override
        public S update(Detection detection) {
            return setup.start(prior.withAttributes(
                    setup.filter().estimate(usual.update(detection)).attributes()));
        }
    }

    /** Refuses a name that one of a tracker's tracks has, confirmed or not. */
    public static void checkFree(@Nullable String name, List<Track> confirmed, List<Track> tentative) {
        if (name != null
                && Stream.concat(confirmed.stream(), tentative.stream())
                        .anyMatch(track -> track.get(Attribute.IDENTITY)
                                .filter(name::equals)
                                .isPresent())) {
            throw new IllegalArgumentException("a live or tentative track has the identity '" + name + "' already");
        }
    }
}

package org.mtt4j.auto.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorConfiguration;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.tracking.TrackerBuilder;

/** A named tracker that gets each scan with the fitted values on its sensor. Not thread-safe. */
public final class TunedTracker implements Tracker {
    /** A named tracker ends a track by its survival, which therefore cannot be certain. */
    private static final double MOST_SURVIVAL = 1 - 1e-6;

    private final Tracker tracker;
    private final Map<String, SensorConfiguration> sensors = new LinkedHashMap<>();
    private SensorNames names = new SensorNames();

    public TunedTracker(
            TrackerBuilder<?, ?> builder, SceneParameters model, FilterFamily family, List<Source> sources) {
        sources.forEach(source -> sensors.put(source.name(), model.configuration(source.name())));
        builder.initialSpeed(model.get(Key.SPEED)).survival(Math.min(MOST_SURVIVAL, model.get(Key.SURVIVAL)));
        family.weighedAttributes(model, false).forEach(builder::attribute);
        if (model.has(Key.DROP_AFTER)) {
            builder.dropAfter(model.get(Key.DROP_AFTER));
        }
        if (model.has(Key.HIDING) && builder instanceof JpdaTracker<?> jpda) {
            jpda.hiding(model.get(Key.HIDING)[0], model.get(Key.HIDING)[1]);
        }
        tracker = builder.build();
    }

    @Override
    public List<Track> update(Scan scan) {
        SensorConfiguration fitted = sensors.get(names.nameOf(scan));
        if (fitted == null) {
            throw new IllegalArgumentException("the tracker was tuned for the sensors " + sensors.keySet()
                    + ", and not for '" + names.nameOf(scan) + "'");
        }
        List<Track> tracks = tracker.update(new Scan(scan.time(), fitted.apply(scan.sensor()), scan.detections()));
        names.next(scan);
        return tracks;
    }

    @Override
    public List<Track> tracks() {
        return tracker.tracks();
    }

    @Override
    public List<TrackHistory> histories() {
        return tracker.histories();
    }

    @Override
    public long approximateScans() {
        return tracker.approximateScans();
    }

    @Override
    public List<Track> predict(double time) {
        return tracker.predict(time);
    }

    @Override
    public byte[] save() {
        return tracker.save();
    }

    @Override
    public void restore(byte[] saved) {
        tracker.restore(saved);
        names = new SensorNames();
    }
}

package org.mtt4j.auto.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.observer.LiveObserver;
import org.mtt4j.auto.internal.observer.Observer;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.tracking.DetectionKey;

/** Reads the bearings of a state of version 2, which had a method of their own, and hands them to one of today's. */
final class SavedBearings {
    static final String KIND = "the self-tuned tracker of bearings";

    private SavedBearings() {}

    static LiveMethod read(StateReader in, LiveState state, FilterFamily family) {
        // The schedule of its fits, and the order of its sensors.
        IntStream.range(0, 3).forEach(unused -> in.number());
        in.list(in::text);
        List<NamedScan> scans = state.restored.list(in);
        SceneParameters model = SceneParameters.read(in);
        Map<DetectionKey, Long> ids = new HashMap<>();
        for (int targets = in.count(); targets > 0; targets--) {
            long id = in.whole();
            for (DetectionKey seen : in.list(() -> {
                NamedScan scan = in.among(scans);
                return new DetectionKey(scan.time(), in.among(scan.scan().detections()));
            })) {
                if (id != 0) {
                    ids.put(seen, id);
                }
            }
        }
        List<Sensor> first =
                new Scans(scans).sources().stream().map(Source::sensor).toList();
        if (Observer.made(first, scans.stream().map(one -> one.scan().sensor()).toList(), family)) {
            LiveObserver observer = new LiveObserver(state, family);
            observer.takeOver(scans, ids);
            return observer;
        }
        LivePoints points = new LivePoints(state, family);
        points.takeOver(scans, model, ids);
        return points;
    }
}

package org.mtt4j.toolkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.mtt4j.auto.internal.smoothing.AnyFilter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** How well settings fit the tracks that they gave. */
public final class Consistency {
    private static final int MOST_HITS = 20_000;

    private Consistency() {}

    /**
     * The squared Mahalanobis distances of detections from their tracks' predictions, each as its chi-square
     * probability: uniform if the settings are right.
     */
    public static double[] of(List<Scan> scans, Settings settings, Collection<List<Track>> tracks) {
        if (tracks.isEmpty()
                || scans.isEmpty()
                || !settings.has(Setting.PROCESS_NOISE)
                || settings.flag(Setting.EXTENDED)) {
            return new double[0];
        }
        Set<Detection> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        List<List<Detection>> chosen = new ArrayList<>();
        for (List<Track> track : tracks) {
            if (wanted.size() < MOST_HITS) {
                chosen.add(track.stream()
                        .flatMap(point -> point.detection().stream())
                        .toList());
                wanted.addAll(chosen.get(chosen.size() - 1));
            }
        }
        IdentityHashMap<Detection, Hit> hits = new IdentityHashMap<>();
        Repeats repeats = new Repeats(settings);
        for (Scan scan : SensorSettings.applied(settings, scans)) {
            for (Detection detection : repeats.strip(scan, (first, again) -> {}).detections()) {
                if (wanted.contains(detection)) {
                    hits.put(detection, new Hit(scan.time(), scan.sensor(), detection));
                }
            }
        }
        Motion motion = Motion.of(settings, Space.of(scans.get(0).sensor().model()));
        return chosen.stream()
                .flatMapToDouble(track -> probabilities(
                        motion.filter(),
                        motion.births(),
                        track.stream().map(hits::get).filter(Objects::nonNull).toList()))
                .toArray();
    }

    private static <S> DoubleStream probabilities(Filter<S> filter, Births births, List<Hit> hits) {
        DoubleStream.Builder all = DoubleStream.builder();

        S state = null;
        double time = 0;
        for (Hit hit : hits) {
            if (state == null) {
                state = births.prior(hit.sensor(), hit.detection())
                        .map(filter::start)
                        .orElse(null);
            } else {
                MeasurementModel model = hit.model();
                S predicted = filter.predict(state, hit.time() - time);
                Gaussian expected = filter.expect(AnyFilter.forecast(filter, state, hit.time() - time), model)
                        .measurement();
                double[] seen = hit.detection().values();
                Arrays.setAll(seen, i -> expected.mean(i) + model.residual(i, seen[i], expected.mean(i)));
                all.add(Gamma.regularizedGammaP(
                        model.dimension() / 2.0, Math.min(1e3, expected.distanceSquared(seen) / 2)));
                state = filter.expect(predicted, model).update(hit.detection());
            }
            time = hit.time();
        }
        return all.build();
    }
}

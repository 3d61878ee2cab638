package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.toolkit.internal.DensityMap;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * What one sensor's scans say of it, given the tracks: detection probability and coverage, clutter, births and
 * amplitudes.
 */
final class SensorCensus {
    /** Shorter tracks count neither as births nor as deaths. Many are fragments, and counting them would make more. */
    static final int LASTING = 10;

    /** A lone target on a line spans no area, so a scene is at least this many of its steps across. */
    private static final int LEAST_STEPS = 10;

    private static final int RINGS = 5;
    private static final int AMPLITUDE_BINS = 5;
    private static final int ENOUGH_FOR_A_BOX = 30;
    private final List<Scan> scans;
    private final MeasurementModel model;
    private final List<List<Hit>> tracks;
    private final Set<Detection> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<double[]> all;
    private final double[] leastSides;
    private final double exposures;
    private final String name;

    SensorCensus(List<Scan> scans, List<List<Hit>> tracks, Settings own) {
        this.scans = scans;
        this.tracks = tracks;
        model = scans.get(0).sensor().model();
        name = scans.get(0).sensor().name();
        tracks.forEach(track -> track.forEach(hit -> taken.add(hit.detection())));
        all = detections().map(this::inFileUnits).toList();
        leastSides = Arrays.stream(SettingValues.each(own, Setting.NOISE, model.dimension(), "measured columns"))
                .map(sigma -> 6 * sigma)
                .toArray();
        for (int i = 0; i < Math.min(2, leastSides.length) && model instanceof Position; i++) {
            leastSides[i] = Math.max(leastSides[i], LEAST_STEPS * own.number(Setting.SPEED, 0) * Timing.step(scans));
        }
        exposures = Timing.looks(scans);
    }

    private Stream<Detection> detections() {
        return scans.stream().flatMap(scan -> scan.detections().stream());
    }

    private double[] inFileUnits(Detection detection) {
        double[] values = detection.values();
        Arrays.setAll(values, i -> values[i] / SensorSettings.unit(model, i));
        return values;
    }

    private List<double[]> extent() {
        return all.isEmpty() ? List.of(new double[model.dimension()]) : all;
    }

    /**
     * Before any track is known: this share of the detections is clutter. The map is coarse, since a fine one would
     * follow the targets. One of several sensors may not see the others' targets, so it is taken to reach no farther, and
     * to detect no more often, than its detections show.
     */
    Settings firstGuess(double clutterShare, boolean maps, boolean severalSensors) {
        DensityMap map = new DensityMap(
                all, extent(), leastSides, scans.get(0).sensor().scans() ? 2 * scans.size() : 2 * all.size());
        double density = map.typical() / exposures;
        if (!scans.get(0).sensor().scans()) {
            return withoutClutter(Estimates.with(Settings.none(), Setting.BIRTH_DENSITY, density / 100));
        }
        Settings own = Estimates.with(
                severalSensors && maps ? visibility(Settings.none(), true) : Settings.none(),
                Setting.DETECTION_PROBABILITY,
                severalSensors ? Math.min(0.8, (all.size() + 0.5) / exposures) : 0.8);
        return Estimates.withPlaces(
                Estimates.with(
                        Estimates.with(own, Setting.CLUTTER_DENSITY, clutterShare * density),
                        Setting.BIRTH_DENSITY,
                        density / 100),
                Setting.CLUTTER_MAP,
                map.cells());
    }

    Settings estimate(boolean maps, boolean severalSensors) {
        List<double[]> clutter = detections()
                .filter(detection -> !taken.contains(detection))
                .map(this::inFileUnits)
                .toList();
        int fewest = maps ? 10 : Integer.MAX_VALUE / 2;
        DensityMap clutterMap =
                new DensityMap(clutter, clutter.size() < ENOUGH_FOR_A_BOX ? extent() : clutter, leastSides, fewest);
        double born = tracks.stream()
                .filter(track ->
                        track.size() >= LASTING && track.get(0).sensor().name().equals(name))
                .count();
        double perVolume = 2 * new DensityMap(List.of(), extent(), leastSides, 1).typical();
        Settings own = Estimates.with(
                Estimates.with(Settings.none(), Setting.CLUTTER_DENSITY, clutterMap.typical() / exposures),
                Setting.BIRTH_DENSITY,
                (born + 0.5) * perVolume / exposures);
        own = Estimates.with(
                Estimates.withPlaces(own, Setting.CLUTTER_MAP, clutterMap.cells()),
                Setting.AMPLITUDE_RATIOS,
                amplitudeRatios());
        return scans.get(0).sensor().scans() ? visibility(own, severalSensors && maps) : withoutClutter(own);
    }

    private double[] amplitudeRatios() {
        List<Detection> rated = detections()
                .filter(detection -> detection.amplitude().isPresent())
                .sorted(Comparator.comparingDouble(
                        detection -> detection.amplitude().orElseThrow()))
                .toList();
        long real = rated.stream().filter(taken::contains).count();
        if (Math.min(real, rated.size() - real) < 10) {
            return new double[0];
        }
        double[] edges = IntStream.range(0, AMPLITUDE_BINS)
                .mapToDouble(bin -> rated.get(bin * bin * rated.size() / (AMPLITUDE_BINS * AMPLITUDE_BINS))
                        .amplitude()
                        .orElseThrow())
                .distinct()
                .toArray();
        return edges.length < 2
                ? new double[0]
                : IntStream.range(0, edges.length)
                        .boxed()
                        .flatMapToDouble(bin -> {
                            List<Detection> in = rated.stream()
                                    .filter(detection -> detection.amplitude().orElseThrow() >= edges[bin]
                                            && (bin + 1 == edges.length
                                                    || detection.amplitude().orElseThrow() < edges[bin + 1]))
                                    .toList();
                            long hits = in.stream().filter(taken::contains).count();
                            return DoubleStream.of(
                                    edges[bin],
                                    (hits + 1.0)
                                            / (double) real
                                            / ((in.size() - hits + 1.0) / (double) (rated.size() - real)));
                        })
                        .toArray();
    }

    /** Counts the scans between each track's first and last detection, by the ring that the track was in. */
    private Settings visibility(Settings own, boolean byRange) {
        double[] centre =
                scans.get(0).sensor().position().length > 0 || !byRange || model.axes() < 2 ? new double[0] : centre();
        boolean placed =
                model.axes() >= 2 && (centre.length > 0 || scans.get(0).sensor().position().length > 0);
        double range = placed && byRange
                ? 1.1
                        * Numbers.quantile(
                                scans.stream()
                                        .flatMapToDouble(scan -> scan.detections().stream()
                                                .flatMap(detection -> Sample.place(scan, detection).stream())
                                                .mapToDouble(place -> distance(place, scan, centre)))
                                        .toArray(),
                                0.998)
                : Double.NaN;
        double[] looks = new double[RINGS + 1];
        double[] hits = new double[RINGS + 1];
        double[] times = scans.stream().mapToDouble(Scan::time).toArray();
        for (List<Hit> track : tracks) {
            for (int i = 0; i + 1 < track.size(); i++) {
                Hit hit = track.get(i);
                Hit next = track.get(i + 1);
                int at = Arrays.binarySearch(times, hit.time());
                double[] place = range > 0
                        ? Sample.place(Scan.of(0, hit.sensor()), hit.detection())
                                .orElse(null)
                        : null;
                IntUnaryOperator ring = k -> place == null
                        ? 0
                        : (int) Math.min(RINGS, RINGS * distance(place, scans.get(k), centre) / range);
                // The ends of a track are detections by definition, so they do not count.
                if (i > 0 && at >= 0 && hit.sensor().name().equals(name)) {
                    hits[ring.applyAsInt(at)]++;
                }
                for (int k = at >= 0 ? at + (i == 0 ? 1 : 0) : -at - 1;
                        k < times.length && times[k] < next.time();
                        k++) {
                    looks[ring.applyAsInt(k)]++;
                }
            }
        }
        double mean = Math.min(0.999, (Numbers.sum(hits) + 1.6) / (Numbers.sum(looks) - looks[RINGS] + 2));
        if (!(range > 0)) {
            return Estimates.with(own, Setting.DETECTION_PROBABILITY, mean);
        }
        double[] chances = IntStream.range(0, RINGS)
                .mapToDouble(ring -> Math.min(0.999, (hits[ring] + 5 * mean) / (looks[ring] + 5)))
                .toArray();
        double best = chances[Numbers.argMax(chances)];
        return Estimates.withPlaces(
                Estimates.with(
                        Estimates.with(own, Setting.DETECTION_PROBABILITY, best),
                        Setting.COVERAGE,
                        DoubleStream.concat(
                                        DoubleStream.of(range),
                                        Arrays.stream(chances).map(chance -> chance / best))
                                .toArray()),
                Setting.SENSOR_POSITION,
                centre);
    }

    private double[] centre() {
        List<double[]> places = scans.stream()
                .flatMap(
                        scan -> scan.detections().stream().flatMap(detection -> Sample.place(scan, detection).stream()))
                .toList();
        return places.isEmpty()
                ? new double[0]
                : IntStream.range(0, 2)
                        .mapToObj(axis -> places.stream()
                                .mapToDouble(place -> place[axis])
                                .toArray())
                        .mapToDouble(values -> (Numbers.quantile(values, 0.005) + Numbers.quantile(values, 0.995)) / 2)
                        .toArray();
    }

    private static double distance(double[] place, Scan scan, double[] centre) {
        double[] from = scan.sensor().position().length > 0 ? scan.sensor().position() : centre;
        return from.length < 2 ? 0 : Math.hypot(place[0] - from[0], place[1] - from[1]);
    }

    /** Whatever reports itself is a target. A map of clutter would swallow those that lie still and report seldom. */
    private static Settings withoutClutter(Settings own) {
        return own.with(Setting.DETECTION_PROBABILITY, 1)
                .with(Setting.CLUTTER_DENSITY, 0)
                .without(Setting.CLUTTER_MAP)
                .without(Setting.AMPLITUDE_RATIOS);
    }
}

package org.mtt4j.core.internal.tracking;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/** One scan as every tracker needs it: indexed for gating, with the density of clutter and births at each detection. */
public final class Look<S> {
    /** Keeps a likelihood ratio, and the product of two, finite. */
    private static final double LARGEST_LOG_DENSITY = 300;

    /** Without clutter, a detection is still this likely to be false against being new, so that scores stay finite. */
    private static final double LEAST_CLUTTER_PER_BIRTH = 1e-3;

    private static final int TRACKS_PER_PIECE = 256;
    private static final double[] NONE = {};
    private final Setup<S> setup;
    private final Scan scan;
    private final Clock clock;
    private final ScanIndex index;
    private final double[] births;
    private final double[] clutter;
    private final long firstMark;
    private volatile boolean approximate;

    public Look(Setup<S> setup, Scan scan, Clock clock) {
        this.setup = setup;
        this.scan = scan;
        this.clock = clock;
        births = new double[scan.detections().size()];
        clutter = new double[births.length];
        for (int j = 0; j < births.length; j++) {
            clutter[j] = scan.sensor().clutterDensity(detection(j));
            births[j] = clock.birthDensity(scan.sensor(), detection(j));
        }
        index = new ScanIndex(scan, setup.workers());
        firstMark = clock.firstMark(scan);
    }

    public Setup<S> setup() {
        return setup;
    }

    public Scan scan() {
        return scan;
    }

    public ScanIndex index() {
        return index;
    }

    public int size() {
        return births.length;
    }

    public Detection detection(int j) {
        return scan.detections().get(j);
    }

    /** The density of first detections of new targets. */
    public double birthDensity(int j) {
        return births[j];
    }

    /** The density of false detections; never zero. */
    public double clutterDensity(int j) {
        return Math.max(clutter[j], LEAST_CLUTTER_PER_BIRTH * births[j]);
    }

    /** The density of detections that come from no known target. */
    public double sourceDensity(int j) {
        return births[j] + clutter[j];
    }

    /** A number that no other detection has, and that rises with time. */
    public long mark(int j) {
        return firstMark + j;
    }

    /** Marks below this are older than the last so many ticks. */
    public long horizon(int ticks) {
        return ((firstMark >> 32) - ticks + 1) << 32;
    }

    /** Whether this scan begins a tick. */
    public boolean ticks() {
        return clock.ticks(scan);
    }

    /** Notes that a budget was passed. */
    public void approximate() {
        approximate = true;
    }

    boolean isApproximate() {
        return approximate;
    }

    /** For a state that dates from this time. */
    public Forecast<S> forecast(S before, double time) {
        Sensor sensor = scan.sensor();
        double dt = scan.time() - time;
        S state = setup.filter().predict(before, dt);
        Expectation<S> expectation = index.expect(setup.filter(), state);
        double detectable = setup.detectionProbability(sensor, state);
        int[] gated = detectable > 0
                ? index.search(
                        expectation, setup.gate().threshold(sensor.model().dimension()))
                : new int[0];
        double[] density = gated.length == 0 ? NONE : new double[gated.length];
        for (int k = 0; k < gated.length; k++) {
            density[k] = detectable
                    * Math.exp(Math.min(LARGEST_LOG_DENSITY, expectation.logLikelihood(detection(gated[k]))));
        }
        return new Forecast<>(
                state,
                expectation,
                clock.survival(setup.survival(), scan, dt),
                detectable,
                sensor.scans() ? 1 - detectable * setup.gate().probability() : 1,
                gated,
                density);
    }

    /** One result per item, on the tracker's threads. */
    public <T, R extends @Nullable Object> List<R> each(List<T> items, Function<T, R> work) {
        return setup.workers().map(items.size(), TRACKS_PER_PIECE, i -> work.apply(items.get(i)));
    }

    /** The state of a target first seen in this detection, if the sensor can place it. */
    public Optional<S> start(int j) {
        return setup.start(scan.sensor(), detection(j));
    }

    public Trail extend(Trail trail, int j) {
        return setup.extend(trail, scan, detection(j));
    }

    /** When a track ends that takes a detection now and no later one. */
    public double deadline() {
        return setup.deadline(scan);
    }
}

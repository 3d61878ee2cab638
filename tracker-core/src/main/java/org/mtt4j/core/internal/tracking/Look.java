package org.mtt4j.core.internal.tracking;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;

/** One scan as every tracker needs it: indexed for gating, with the density of clutter and births at each detection. */
public final class Look<S> {
    /** Keeps a likelihood ratio, and the product of two, finite. */
    private static final double LARGEST_LOG_DENSITY = 300;

    /** Without clutter, a detection is still this likely to be false against being new, so that scores stay finite. */
    private static final double LEAST_CLUTTER_PER_BIRTH = 1e-3;

    /** The likelihood ratio of a detection that bears its track's name, which no other track comes near. */
    public static final double BOUND_ODDS = 1e60;

    private static final int TRACKS_PER_PIECE = 256;
    private static final double[] NONE = {};
    private final Setup<S> setup;
    private final Scan scan;
    private final Clock.Step clock;
    private final Names names;

    /** By detection, what the initiator starts from it; null if it has not been asked. */
    private TrackInitiator.@Nullable Start @Nullable [] starts;

    private final ScanIndex index;
    private final double[] births;
    private final double[] clutter;
    private final long firstMark;
    private volatile boolean approximate;

    public Look(Setup<S> setup, Scan scan, Clock clock) {
        this.setup = setup;
        this.scan = scan;
        this.clock = clock.step(scan, setup.filter().motion().dimension());
        names = Names.of(scan, setup.filter());
        births = new double[scan.detections().size()];
        clutter = new double[births.length];
        for (int j = 0; j < births.length; j++) {
            clutter[j] = scan.sensor().clutterDensity(detection(j));
            births[j] = this.clock.birthDensity(detection(j));
        }
        index = new ScanIndex(scan, setup.workers());
        firstMark = this.clock.firstMark();
    }

    /** The clock after this scan. */
    public Clock clockAfter() {
        return clock.after();
    }

    /** See {@link Revisits#round}. */
    double round() {
        return clock.round;
    }

    /**
     * Takes the initiator's starts, before the scan is used. The density of all that is no known target's stays, and
     * each start shifts it from clutter to births by its evidence. Returns those that are likelier targets than not, or
     * have one hit.
     */
    List<TrackInitiator.Start> offer(List<TrackInitiator.Start> offered) {
        TrackInitiator.@Nullable Start[] byDetection = new TrackInitiator.Start[size()];
        IdentityHashMap<Detection, Integer> places = new IdentityHashMap<>();
        for (int j = 0; j < size(); j++) {
            places.put(detection(j), j);
        }
        List<TrackInitiator.Start> taken = new ArrayList<>();
        for (TrackInitiator.Start start : offered) {
            Integer j = places.get(start.last().detection());
            double logOdds = j == null ? 0 : Math.log(births[j] / clutterDensity(j)) + start.logRatio();
            if (j == null || (start.hits().size() > 1 && logOdds <= 0)) {
                continue;
            }
            byDetection[j] = start;
            taken.add(start);
            if (start.logRatio() != 0) {
                double share = Numbers.logistic(
                        Numbers.clamp(logOdds, -LARGEST_LOG_DENSITY, -Math.log(LEAST_CLUTTER_PER_BIRTH)));
                double source = sourceDensity(j);
                births[j] = share * source;
                clutter[j] = (1 - share) * source;
            }
        }
        starts = byDetection;
        return taken;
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

    /** Whether each of its detections fixes a position. If not, two targets far apart may both have made one. */
    public boolean locates() {
        return starts == null || Initiators.locates(scan.sensor().model());
    }

    /** Whether this scan begins a tick. */
    public boolean ticks() {
        return clock.ticks();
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
        double atMean = setup.detectionProbability(sensor, state);
        // Scans that take turns have borders everywhere, and a target may lie across one from where it is expected.
        boolean partial = clock.round > 0 && !sensor.seesEverywhere();
        double detectable = partial ? sensor.detectionProbability() : atMean;
        double expected = partial ? meanDetectionProbability(setup.filter().estimate(state)) : atMean;
        double survival = Double.isNaN(setup.lifetime())
                ? clock.survival(setup.survival(), dt)
                : Math.max(Float.MIN_NORMAL, Math.exp(-dt / setup.lifetime()));
        double missChance = sensor.scans() ? 1 - expected * setup.gate().probability() : 1;
        double threshold = setup.gate().threshold(sensor.model().dimension());
        int named = names.find(setup.identity(state));
        if (named >= 0) {
            return new Forecast<>(
                    state,
                    bound(expectation, detection(named), threshold),
                    survival,
                    sensor.detectionProbability(),
                    true,
                    missChance,
                    new int[] {named},
                    new double[] {BOUND_ODDS * sourceDensity(named)});
        }
        int[] gated = detectable > 0 ? index.search(expectation, threshold) : new int[0];
        double[] density = gated.length == 0 ? NONE : new double[gated.length];
        for (int k = 0; k < gated.length; k++) {
            density[k] = detectable
                    * Math.exp(Math.min(LARGEST_LOG_DENSITY, expectation.logLikelihood(detection(gated[k]))));
        }
        return new Forecast<>(state, expectation, survival, detectable, atMean > 0, missChance, gated, density);
    }

    /** Whether a detection bears the name of the track with this state. */
    public boolean bindsTo(S state) {
        return names.find(setup.identity(state)) >= 0;
    }

    /** Over the sigma points of the position. */
    private double meanDetectionProbability(Gaussian state) {
        int axes = setup.filter().motion().axes();
        double[] lower = Matrices.cholesky(state.head(axes).covariance().data, axes);
        double sum = 0;
        for (int point = 0; point < 2 * axes; point++) {
            double[] moved = state.mean();
            for (int axis = 0; axis < axes; axis++) {
                moved[axis] += (point % 2 == 0 ? 1 : -1) * Math.sqrt(axes) * lower[axis * axes + point / 2];
            }
            sum += scan.sensor().detectionProbability(moved);
        }
        return sum / (2 * axes);
    }

    /** What a track expects of the detection that bears its name. */
    private Expectation<S> bound(Expectation<S> usual, Detection named, double gate) {
        return usual.distanceSquared(named.withAttributes(Attributes.NONE)) <= gate
                ? usual
                : setup.births()
                        .prior(scan.sensor(), named)
                        .<Expectation<S>>map(prior -> new Names.Restart<>(usual, setup, prior))
                        .orElse(usual);
    }

    /** One result per item, on the tracker's threads. */
    public <T, R extends @Nullable Object> List<R> each(List<T> items, Function<T, R> work) {
        return setup.workers().map(items.size(), TRACKS_PER_PIECE, i -> work.apply(items.get(i)));
    }

    /** The prior of a target that is first placed by this detection, if there is one. */
    public Optional<Gaussian> prior(int j) {
        if (names.repeats(detection(j), j)) {
            return Optional.empty();
        }
        return starts == null
                ? setup.births().prior(scan.sensor(), detection(j))
                : Optional.ofNullable(starts[j]).map(setup.births()::prior);
    }

    /** The same as the filter's state. */
    public Optional<S> start(int j) {
        return prior(j).map(setup::start);
    }

    /** The detections that place that target: this one last, and before it any that the initiator has joined to it. */
    private List<Hit> firstHits(int j) {
        TrackInitiator.Start start = starts == null ? null : starts[j];
        return start == null ? List.of() : start.hits();
    }

    /** Whether the initiator has joined earlier detections to this one. */
    public boolean startsFromSeveral(int j) {
        return firstHits(j).size() > 1;
    }

    /** The trail of a target that starts at this detection. */
    public Trail firstTrail(int j) {
        Trail trail = Trail.EMPTY;
        for (int i = 0; setup.keepHistory() && i < firstHits(j).size() - 1; i++) {
            trail = trail.then(firstHits(j).get(i));
        }
        return extend(trail, j);
    }

    public Trail extend(Trail trail, int j) {
        return setup.extend(trail, scan, detection(j));
    }

    /** When a track ends that takes a detection now and no later one. */
    public double deadline() {
        return setup.deadline(scan);
    }
}

package org.mtt4j.auto.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Rounding;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.model.Tracklets;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/**
 * The model that a fit starts from. Its only scales are the data's own: the steps between looks, and the distance
 * between targets. So nothing depends on units or origin.
 */
public final class FirstGuess {
    static final int LEVELS = 9;

    /** Chosen: the noise, as a share of the median step. */
    private static final double NOISE_PER_STEP = 0.2;

    /** Chosen: without other knowledge a target keeps its mode for ten periods. */
    private static final double USUAL_ODDS = 0.1;

    /** The starts of a fit, which err in opposite ways. Their numbers are chosen. */
    public enum Start {
        /** Most detections are false. */
        CLUTTERED(0.9, 0.02),
        /** Targets come and go, and little is false. */
        OPEN(0.02, 0.02),
        /** Targets last, and nothing is false. */
        CLOSED(1e-4, 1e-4);

        /** As shares of the detections. */
        private final double clutter;

        private final double births;

        Start(double clutter, double births) {
            this.clutter = clutter;
            this.births = births;
        }
    }

    /**
     * The step of a height that never varies, as a share of its noise. It is so small that no noise level widens it.
     */
    private static final double FLAT_STEP = 1e-4;

    /** Chosen: the factor on the noise of a start that allows for a misaligned sensor. */
    private static final double WIDER = 4;

    /** Chosen: the factor on the steps from which a guess is made anew. */
    private static final double FARTHER = 2;

    /** Chosen: the factor that is tried where two sensors' tracks hold less than this share of the detections. */
    private static final double FAR = 50;

    private static final double MOSTLY = 0.9;

    /** Damping and diffusion start where they hardly matter, in periods. */
    static final double SLIGHT_DAMPING = 0.01;

    static final double SLIGHT_DIFFUSION = 0.2;

    private final Scans scans;
    private final Source source;
    private final TimingHypothesis timing;
    private final List<Detection> detections;

    /** A short, the median and a long step, in the units of the model. */
    private final double small;

    private final double median;
    private final double large;

    /** For a sensor that fixes no position, what its values show. */
    private @Nullable Tracklets ownLines;

    /** Measures the steps of one sensor's scans. */
    FirstGuess(Scans scans, TimingHypothesis timing) {
        this(scans, timing, scans);
    }

    /** The same, where the others tell how far away the targets of a sensor that fixes no position may be. */
    private FirstGuess(Scans scans, TimingHypothesis timing, Scans others) {
        this.scans = scans;
        this.timing = timing;
        source = scans.source(0);
        detections = scans.detections();
        if (!source.locates()) {
            ownLines = Tracklets.of(scans, timing.period());
            // One sensor's rates may be chance, so a few are asked.
            median = Numbers.median(Stream.concat(
                            Stream.of(ownLines.step(others, timing.period())),
                            others.sources().stream()
                                    .filter(other -> !other.name().equals(source.name()))
                                    .limit(2)
                                    .map(other -> Tracklets.of(others.of(other), timing.period())
                                            .step(others, timing.period())))
                    .mapToDouble(step -> step)
                    .toArray());
            small = median;
            large = 2 * median;
            return;
        }
        double size = source.kind().lengthUnit(detections);
        double spacing = spacing() / size;
        double[] steps = Arrays.stream(timing.steps())
                .filter(step -> step > 0)
                .map(step -> step / size)
                .toArray();
        double fallback = spacing > 0 ? spacing / Math.pow(SensorKind.POINTS.smoothness(), 2) : 1;
        small = steps.length == 0 ? fallback : Numbers.quantile(steps, 0.1);
        median = steps.length == 0 ? fallback : Numbers.median(steps);
        large = Math.max(
                Math.min(spacing / 2, source.kind().farthestLeap()),
                2 * (steps.length == 0 ? fallback : Numbers.quantile(steps, 0.9)));
    }

    private Stream<Hit> probes() {
        int stride = Math.max(1, scans.all().size() / 50);
        return IntStream.range(0, scans.all().size())
                .filter(k -> k % stride == 0)
                .mapToObj(scans.all()::get)
                .flatMap(scan -> scan.detections().stream()
                        .limit(50)
                        .map(detection -> new Hit(scan.time(), scan.sensor(), detection)));
    }

    /** The distance between targets, were they spread evenly. */
    private double spacing() {
        int axes = Math.min(2, source.model().axes());
        Stream<Detection> located =
                probes().flatMap(hit -> Geometry.place(hit).stream()).map(Detection::of);
        Extent extent = Extent.of(source.measuresPosition() ? detections : located.toList(), axes);
        return Math.max(extent.side(0), extent.side(axes - 1)) / Math.pow(Math.max(1, perLook()), 1.0 / axes);
    }

    private double perLook() {
        return detections.size() / (1 + scans.span() / timing.period());
    }

    /** The prior of the switching between the modes of this many noise levels. */
    static StickyChain switching(int levels) {
        double[] even = Numbers.filled(2 * levels, 1);
        return new StickyChain(even, Numbers.filled(even.length, USUAL_ODDS), even);
    }

    /** The given model, with a ladder over constant velocity and guesses for the rest. */
    SceneParameters model(SceneParameters given, Start start) {
        String name = source.name();
        double period = timing.period();
        int axes = source.model().axes();
        double[] least = Rounding.leastNoise(detections, source);
        double[] noise = ownLines == null ? noise() : ownLines.noise().clone();
        double clutter = ownLines == null
                ? start.clutter
                : Numbers.clamp(ownLines.clutter(), Start.OPEN.clutter, Start.CLUTTERED.clutter);
        if (start == Start.CLUTTERED && source.sensor().hasClutter()) {
            // The steps are then those between false detections, and a caller who knows the clutter may know the noise
            // too.
            DMatrixRMaj stated = source.model().noise();
            Arrays.setAll(
                    noise, i -> stated.get(i, i) > 0 ? Math.min(noise[i], Math.sqrt(stated.get(i, i))) : noise[i]);
        }
        Arrays.setAll(noise, i -> Math.max(noise[i], least[i]));
        double[] speeds = source.kind().firstRates(axes, median, period);
        if (source.isFlat(detections)) {
            noise[Source.HEIGHT] = least[Source.HEIGHT];
            speeds[Source.HEIGHT] = FLAT_STEP * least[Source.HEIGHT] / period;
        }
        SceneParameters model = timing.applied(given, source)
                .assuming(name, Key.NOISE, noise)
                .assuming(Key.SPEED, speeds)
                .assuming(Key.SURVIVAL, 1 - start.births);
        model = source.kind().firstGuess(model, name, detections, period);
        if (start == Start.OPEN && source.locates() && timing.kind() == TimingHypothesis.Kind.REPORTS) {
            // While the noise is unknown, close neighbours would pass for one target that reports in bursts.
            model = model.assuming(Key.REPORT_GAPS, ReportGaps.regular());
        }
        if (!given.isGiven(Key.SCALES)) {
            double low = small / source.kind().smoothness() / median;
            double[] scales = new double[LEVELS];
            Arrays.setAll(scales, k -> Math.pow(low * Math.pow(large / median / low, k / (LEVELS - 1.0)), 2));
            double[] densities =
                    Arrays.stream(speeds).map(speed -> speed * speed / period).toArray();
            model = model.set("", Key.PROCESS_NOISE, SceneParameters.Origin.ASSUMED, densities)
                    .assuming(Key.SCALES, scales)
                    .assuming(Key.DAMPING, SLIGHT_DAMPING / period)
                    .assuming(Key.DIFFUSION, SLIGHT_DIFFUSION * period);
        }

        double density = Math.max(perLook(), start.births)
                / (source.locates() ? Extent.of(detections, source) : Extent.unwrapped(detections, source))
                        .blurredBy(model.each(name, Key.NOISE, noise.length))
                        .volume(0);
        return model.assuming(Key.PROCESS_NOISE, median * median / Math.pow(period, 3))
                .assuming(name, Key.DETECTION_PROBABILITY, source.sensor().detectionProbability())
                .assuming(name, Key.CLUTTER_DENSITY, clutter * density)
                .assuming(name, Key.BIRTH_DENSITY, start.births * density)
                .assuming(name, Key.INITIAL_DENSITY, (1 - clutter) * density);
    }

    /**
     * The first guess of each measured value's noise: what a share of the median step in the position, and a usual
     * velocity, do to it.
     */
    private double[] noise() {
        MeasurementModel model = source.model();
        int axes = model.axes();
        double[] noise = source.kind().firstNoise(model.dimension(), NOISE_PER_STEP * median);
        if (source.measuresPosition()) {
            return noise;
        }
        List<DMatrixRMaj> slopes = probes().limit(100)
                .flatMap(hit -> Geometry.place(hit).stream()
                        .map(place -> hit.sensor().model().jacobian(Arrays.copyOf(place, 2 * axes))))
                .toList();
        for (int i = 0; i < noise.length; i++) {
            double[] effects = new double[slopes.size()];
            for (int j = 0; j < 2 * axes * effects.length; j++) {
                int entry = j % (2 * axes);
                double error = entry < axes ? noise[i] : median / timing.period();
                effects[j / (2 * axes)] += Math.pow(slopes.get(j / (2 * axes)).get(i, entry) * error, 2);
            }
            double typical = Numbers.median(effects);
            noise[i] = Math.sqrt(typical > 0 ? typical : Math.max(model.noise().get(i, i), Float.MIN_NORMAL));
        }
        return noise;
    }

    /** The step of the top noise level, for a view that is wider than these few targets have shown so far. */
    double widestStep() {
        return Math.max(
                large,
                Math.min(large / Extent.shareOfSide(perLook()), source.kind().farthestLeap()));
    }

    /** The model with a first guess for one more sensor, that of these scans. */
    public static SceneParameters withSensor(SceneParameters model, SceneParameters given, Scans own, Start start) {
        TimingHypothesis timing = TimingHypothesis.ofScansOrGiven(own, given).get(0);
        return model.withSensorOf(
                        new FirstGuess(own, timing).model(given, start),
                        own.source(0).name())
                .estimated(Key.PERIOD, Math.max(model.period(), own.span() > 0 ? timing.period() : 0));
    }

    /** For all sensors, with this timing for that of the last scan. */
    static SceneParameters of(Scans scans, TimingHypothesis timing, SceneParameters given, Start start) {
        Source lead = scans.lastSource();
        SceneParameters model = new FirstGuess(scans.of(lead), timing, scans).model(given, start);
        for (Source source : scans.sources()) {
            model = source.equals(lead) ? model : withSensor(model, given, scans.of(source), start);
        }
        return scans.allLocate() ? model : withPooledNoise(model, given, scans.sources());
    }

    /**
     * A few looks tell a noise badly from values alone. So sensors that are stated to be alike start from the median of
     * theirs.
     */
    private static SceneParameters withPooledNoise(SceneParameters guess, SceneParameters given, List<Source> sources) {
        SceneParameters model = guess;
        for (Source source : sources.stream()
                .filter(one -> !one.locates() && !given.has(one.name(), Key.NOISE))
                .toList()) {
            int count = source.model().dimension();
            List<double[]> alike = sources.stream()
                    .filter(other -> Arrays.equals(
                            other.model().noise().data, source.model().noise().data))
                    .map(other -> guess.each(other.name(), Key.NOISE, count))
                    .toList();
            double[] noise = IntStream.range(0, count)
                    .mapToDouble(i -> Numbers.median(
                            alike.stream().mapToDouble(own -> own[i]).toArray()))
                    .toArray();
            model = model.set(source.name(), Key.NOISE, SceneParameters.Origin.ASSUMED, noise);
        }
        return model;
    }

    /** An open start in which this share of the detections is false, if that is more than it assumed. */
    static SceneParameters withClutter(SceneParameters open, Scans scans, double share) {
        double clutter = Numbers.clamp(share, Start.OPEN.clutter, Start.CLUTTERED.clutter);
        SceneParameters model = open;
        for (Source source : scans.sources()) {
            String name = source.name();
            model = !source.locates()
                    ? model
                    : model.estimated(
                                    name,
                                    Key.CLUTTER_DENSITY,
                                    open.get(name, Key.CLUTTER_DENSITY) * clutter / Start.OPEN.clutter)
                            .estimated(
                                    name,
                                    Key.INITIAL_DENSITY,
                                    open.get(name, Key.INITIAL_DENSITY) * (1 - clutter) / (1 - Start.OPEN.clutter));
        }
        return model;
    }

    /** The guess with so much more noise that the detections of a misaligned sensor fit too. */
    static SceneParameters withWiderNoise(SceneParameters guess, Scans scans) {
        SceneParameters model = guess;
        for (Source source : scans.sources()) {
            model = model.estimated(
                    source.name(), Key.NOISE, Numbers.scaled(guess.get(source.name(), Key.NOISE), WIDER));
        }
        return model;
    }

    /**
     * A guess from values alone takes the targets to be beside the sensors. This is the factor by which the same rates mean
     * longer steps at these tracks' places, or 1 if that is slight. Two sensors' lines to different far targets cross
     * nearby, so with two, the targets may be far away whatever the tracks say.
     */
    static double distanceFactor(List<List<Node>> tracks, Scans scans) {
        double[] beside = Tracklets.besideSensors(scans);
        double[] factors = tracks.stream()
                .flatMap(List::stream)
                .mapToDouble(node -> NormOps_DDRM.normF(node.layer.given.model().jacobian(beside))
                        / NormOps_DDRM.normF(
                                node.layer.given.model().jacobian(Arrays.copyOf(node.place, beside.length))))
                .toArray();
        double factor = Numbers.median(factors);
        boolean mayBeGhosts =
                scans.sources().size() == 2 && tracks.size() > 1 && factors.length < MOSTLY * scans.count();
        return mayBeGhosts ? FAR : factor > FARTHER && Double.isFinite(factor) ? factor : 1;
    }

    static SceneParameters withLongerSteps(SceneParameters guess, double factor) {
        return guess.estimated(Key.SPEED, Numbers.scaled(guess.get(Key.SPEED), factor))
                .estimated(Key.PROCESS_NOISE, Numbers.scaled(guess.get(Key.PROCESS_NOISE), factor * factor));
    }

    /** These estimates, with guesses for all that they leave open. */
    public static SceneParameters completed(SceneParameters estimates, Scans scans) {
        return of(
                scans,
                TimingHypothesis.ofScansOrGiven(scans.of(scans.lastSource()), estimates)
                        .get(0),
                estimates,
                Start.OPEN);
    }
}

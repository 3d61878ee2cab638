package org.mtt4j.auto.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.RandomMatrixFilter;

/**
 * Tracks extended targets, each by a {@link RandomMatrixFilter} over a ladder of motions. The usual size, rate and
 * clutter come from a {@link CloudFit}. Not thread-safe.
 */
public final class ExtendedTargets implements LiveMethod {
    /** Chosen: the random steps of the ladder per period, as squares of the {@link #stride}. */
    private static final double[] SCALES = {1e-4, 1e-3, 1e-2, 0.1, 1, 10};

    /** Chosen, in periods: how long a rate and an extent are remembered, and how long a target counts as just seen. */
    private static final double MEMORY = 10;

    private static final double RECENT = 2.5;

    /** Chosen, in periods: how long a target may be unseen, and how long one that stands is still reported. */
    private static final double LONGEST_GAP = 40;

    private static final double STANDING = 15;

    /**
     * Chosen: a target with the usual detections is reported after the first number of scans, and a thinner one later,
     * but by the second.
     */
    private static final int LEAST_HITS = 3;

    private static final int PERSISTENT = 25;

    /** Chosen: the new targets of a scan, against which a hidden one's return is weighed. */
    private static final double BIRTHS = 0.3;

    /** Chosen: the log likelihood ratio against even clutter that a target must also have to be reported. */
    private static final double EVIDENCE = 25;

    private static final List<Key<?>> USED = List.of(
            Key.PERIOD,
            Key.PROCESS_NOISE,
            Key.SPEED,
            Key.NOISE,
            Key.CLUTTER_DENSITY,
            Key.DROP_AFTER,
            Key.TARGET_SIZE,
            Key.TARGET_DETECTIONS,
            Key.BEARING_OFFSET,
            Key.POSITION_OFFSET);

    private final List<ExtendedTarget> targets = new ArrayList<>();
    private final CloudFit fit = new CloudFit();
    private final LiveState state;
    private final FilterFamily family;
    private int axes;
    private SceneParameters model = SceneParameters.OPEN;

    public ExtendedTargets(LiveState state, FilterFamily family) {
        this.state = state;
        this.family = family;
    }

    @Override
    public String kind() {
        return "the self-tuned tracker of extended targets";
    }

    private static void checkSensor(Sensor sensor) {
        if (!Source.locates(sensor) || !Clustering.suits(sensor.model()) || !sensor.scans()) {
            throw new IllegalArgumentException("extended targets need scans of positions in the plane or in space");
        }
    }

    /** Refuses what a scene of extended targets has no use for. */
    private void check(SceneParameters given) {
        if (!family.isUsual()) {
            throw new IllegalArgumentException("extended targets are tracked with the usual motion only");
        }
        for (Key<?> parameter : Key.all()) {
            if (!USED.contains(parameter)
                    && (given.has("", parameter)
                            || given.sensors().stream().anyMatch(name -> given.has(name, parameter)))) {
                throw new IllegalArgumentException(parameter + " has no meaning for extended targets");
            }
        }
    }

    @Override
    public void check(NamedScan scan, SceneParameters given) {
        checkSensor(scan.scan().sensor());
        // What is given changes only with a new sensor.
        if (axes == 0 || !given.equals(state.given)) {
            check(given);
        }
    }

    @Override
    public SceneParameters model() {
        return fit.model(state.given);
    }

    private double periods(double count) {
        return count * model.period();
    }

    /** The scale of the motion per period: the usual size, or more where targets outrun it. */
    private double stride() {
        return Math.max(model.get(Key.TARGET_SIZE), fit.step / 2);
    }

    private RandomMatrixFilter<LadderFilter.State> filter() {
        double size = model.get(Key.TARGET_SIZE);
        boolean given = model.has(Key.PROCESS_NOISE);
        double[] densities = given
                ? model.each(Key.PROCESS_NOISE, axes)
                : Numbers.filled(axes, stride() * stride() / Math.pow(periods(1), 3));
        return RandomMatrixFilter.of(
                LadderFilter.of(ConstantVelocity.of(densities), periods(1), given ? new double[] {1} : SCALES),
                Cloud.of(model.get(Key.TARGET_DETECTIONS), Matrices.variances("size", Numbers.filled(axes, size))),
                periods(MEMORY));
    }

    @Override
    public void link(NamedScan named) {
        Scan scan = named.scan();
        String name = named.name();
        Sensor sensor = state.given.configuration(name).apply(scan.sensor());
        List<double[]> places = Clustering.places(new Scan(scan.time(), sensor, scan.detections()));
        axes = sensor.model().axes();
        if (fit.add(scan.time(), places)) {
            model = model();
        }
        Clustering clustering = fit.clustering;
        if (clustering == null || !(state.given.has(Key.PERIOD) || fit.knowsPeriod(scan.time()))) {
            return;
        }
        RandomMatrixFilter<LadderFilter.State> filter = filter();
        List<ExtendedTarget> open =
                targets.stream().filter(target -> isOpen(target, scan.time())).toList();
        var predicted = open.stream()
                .map(target -> target.predicted(filter, scan.time()))
                .toList();
        List<CloudAssociation.Expected> expected = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            boolean recent = scan.time() - open.get(i).last().time() <= periods(RECENT);
            expected.add(
                    new CloudAssociation.Expected(filter.estimate(predicted.get(i)), recent, open.get(i).confirmed));
        }
        double density =
                model.has(name, Key.CLUTTER_DENSITY) ? model.get(name, Key.CLUTTER_DENSITY) : clustering.clutter();
        double clutter = Math.max(Float.MIN_NORMAL, density);
        CloudAssociation association = new CloudAssociation(places, expected, clustering, clutter);
        Position noise =
                Position.of(Numbers.filled(axes, model.has(name, Key.NOISE) ? model.get(name, Key.NOISE)[0] : 0));
        for (int i = 0; i < open.size(); i++) {
            List<Integer> members = association.taken.get(i);
            if (!members.isEmpty()) {
                Detection centroid =
                        Cloud.centroid(members.stream().map(places::get).toList());
                var expectation = filter.expect(predicted.get(i), noise);
                open.get(i).evidence += expectation.logLikelihood(centroid) - members.size() * Math.log(clutter);
                record(
                        open.get(i),
                        new ExtendedTarget.Step(
                                scan.time(), expectation.update(centroid), nearest(centroid, members, places, scan)),
                        members.size());
            }
        }
        for (List<Integer> members : association.unexplained) {
            Detection centroid =
                    Cloud.centroid(members.stream().map(places::get).toList());
            double size = model.get(Key.TARGET_SIZE);
            double[] speeds = model.has(Key.SPEED)
                    ? model.each(Key.SPEED, axes)
                    : Numbers.filled(axes, 2 * stride() / periods(1));
            Gaussian prior = Gaussian.independent(
                    Arrays.copyOf(centroid.values(), 2 * axes), Numbers.joined(Numbers.filled(axes, size / 2), speeds));
            var first = filter.start(prior.withAttributes(centroid.attributes()));
            ExtendedTarget born = new ExtendedTarget();
            targets.add(born);
            record(
                    born,
                    new ExtendedTarget.Step(scan.time(), first, nearest(centroid, members, places, scan)),
                    members.size());
        }
    }

    @Override
    public void revise(NamedScan newest) {
        double needed = state.waiting.getFirst().time();
        targets.removeIf(target -> !isOpen(target, newest.time())
                && (!target.confirmed || target.last().time() < needed));
        for (ExtendedTarget target : targets) {
            while (target.steps.size() > 1 && target.steps.get(1).time() < needed) {
                target.steps.remove(0);
            }
        }
    }

    private boolean isOpen(ExtendedTarget target, double time) {
        return time - target.last().time() <= (target.confirmed ? model.longestGap(LONGEST_GAP) : periods(RECENT));
    }

    /** The member that is nearest to a centroid, with the centroid's cloud. */
    private static Detection nearest(Detection centroid, List<Integer> members, List<double[]> places, Scan scan) {
        double[] centre = Arrays.copyOf(centroid.values(), 2);
        int nearest = Collections.min(
                members, Comparator.comparingDouble(i -> Numbers.squaredDistance(centre, places.get(i))));
        Cloud cloud = centroid.get(Cloud.ATTRIBUTE).orElseThrow();
        return scan.detections().get(nearest).with(Cloud.ATTRIBUTE, cloud);
    }

    private void record(ExtendedTarget target, ExtendedTarget.Step step, int detections) {
        target.steps.add(step);
        target.hits++;
        target.detections += detections;
        // Echoes cluster too, but thinly and briefly.
        double thinness = Math.max(1, target.hits * model.get(Key.TARGET_DETECTIONS) / target.detections);
        if (!target.confirmed
                && target.evidence > EVIDENCE
                && target.hits >= Math.min(PERSISTENT, LEAST_HITS * thinness * thinness)) {
            confirm(target);
        }
    }

    /**
     * Confirms a target. It continues the hidden one that best expects its first detections, if that is likelier than a
     * birth.
     */
    private void confirm(ExtendedTarget target) {
        ExtendedTarget.Step first = target.steps.get(0);
        double[] place = filter().estimate(first.state()).head(axes).mean();
        Position exact = Position.of(new double[axes]);
        ToDoubleFunction<ExtendedTarget> logLikelihood = hidden -> CloudAssociation.logDensity(
                filter().expect(hidden.predicted(filter(), first.time()), exact).measurement(), place);
        double least = Math.log(BIRTHS / Objects.requireNonNull(fit.clustering).volume());
        Optional<ExtendedTarget> before = targets.stream()
                .filter(other -> other.confirmed
                        && other.last().time() < first.time()
                        && isOpen(other, first.time())
                        && logLikelihood.applyAsDouble(other) > least)
                .max(Comparator.comparingDouble(logLikelihood));
        before.ifPresent(hidden -> {
            hidden.steps.addAll(target.steps);
            targets.remove(target);
        });
        target.confirmed = true;
    }

    @Override
    public Report report(Scan scan) {
        List<Track> rows = new ArrayList<>();
        for (ExtendedTarget target : targets) {
            if (target.confirmed && target.steps.get(0).time() <= scan.time() && isShown(target, scan.time())) {
                target.id = target.id == 0 ? state.tracks.newId() : target.id;
                rows.addAll(target.rows(target.id, List.of(scan.time()), filter()));
            }
        }
        return state.finalReport(scan, rows, this);
    }

    /**
     * A radar that takes out the still background loses a target that stops, while one that vanishes in motion has
     * left.
     */
    private boolean isShown(ExtendedTarget target, double time) {
        Gaussian last = filter().estimate(target.last().state());
        boolean stands = periods(1) * Math.hypot(last.mean(axes), last.mean(axes + 1)) < model.get(Key.TARGET_SIZE) / 2;
        return time - target.last().time() <= periods(stands ? STANDING : 1.5);
    }

    @Override
    public List<Track> predict(double time) {
        return targets.stream()
                .filter(target -> target.id > 0)
                .map(target -> new Track(
                        target.id, time, filter().estimate(target.predicted(filter(), time)), 1, Optional.empty()))
                .toList();
    }

    @Override
    public void write(StateWriter out, SavedScans scans) {
        fit.write(out.count(axes));
        out.list(targets, target -> target.write(out, filter()));
    }

    @Override
    public void read(StateReader in) {
        axes = in.count();
        fit.read(in);
        model = model();
        targets.addAll(in.list(() -> ExtendedTarget.read(in, filter())));
    }

    /**
     * Tracks a whole scene, in place of a live one. Each track has a point at every scan from its first to its last.
     */
    public List<Trajectory> run(Scans scans) {
        check(state.given);
        scans.all().forEach(scan -> checkSensor(scan.sensor()));
        // Scans from all over the scene, three in a row for the period.
        int every = Math.max(
                1, Math.max(scans.count() / CloudFit.SAMPLE, scans.all().size() / (CloudFit.SAMPLE / 10)));
        fit.learnFrom(IntStream.range(0, scans.all().size())
                .filter(k -> k / 3 % every == 0)
                .mapToObj(scans.all()::get)
                .toList());
        model = model();
        for (NamedScan scan : scans.named()) {
            link(scan);
            targets.removeIf(target -> !target.confirmed && !isOpen(target, scan.time()));
        }
        NavigableSet<Double> times =
                scans.all().stream().map(Scan::time).collect(Collectors.toCollection(TreeSet::new));
        List<Trajectory> all = new ArrayList<>();
        for (ExtendedTarget target :
                targets.stream().filter(one -> one.confirmed).toList()) {
            long id = all.size() + 1L;
            double start = target.steps.get(0).time();
            Set<Double> own = times.subSet(start, true, target.last().time(), true);
            all.add(new Trajectory(id, target.rows(id, own, filter())));
        }
        return all;
    }
}

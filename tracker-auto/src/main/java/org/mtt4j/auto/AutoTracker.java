package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mtt4j.auto.internal.extended.ExtendedTargets;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.GivenParameters;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.observer.MotionAnalysis;
import org.mtt4j.auto.internal.observer.Observer;
import org.mtt4j.auto.internal.points.Corrections;
import org.mtt4j.auto.internal.points.OfflineRun;
import org.mtt4j.auto.internal.run.TrackManager;
import org.mtt4j.auto.internal.run.TunedTracker;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.auto.internal.state.TrackEvents;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.tracking.TrackInitiators;
import org.mtt4j.core.tracking.TrackerBuilder;

/**
 * Builds the tracker that tunes itself. It fits a {@link TrackingModel} to the detections, and finds the likeliest
 * tracks under it. Not thread-safe.
 *
 * <pre>{@code
 * AutoTracker.Result result = AutoTracker.builder().run(scans);
 * result.trajectories().forEach(track -> System.out.println(track.id() + " ends at " + track.last().time()));
 * result.doubts().forEach(doubt -> System.out.println(doubt.message()));
 * }</pre>
 *
 * <p>What a {@code with…} call has set on a {@link Sensor} is used, and not estimated. A sensor's noise is compulsory,
 * so it counts as a guess; give {@link Parameter#NOISE} in the {@link #model} to fix it.
 *
 * <p>Cost: the fit takes a sample of bounded size, and the rest is about linear in the detections.
 */
public final class AutoTracker {
    private static final TrackListener NOBODY = (event, time, track) -> {};

    private SceneParameters given = SceneParameters.OPEN;
    private MotionFamily family = MotionFamily.usual();
    private Workers workers = Workers.ALONE;
    private Consumer<String> progress = stage -> {};

    private TrackListener listener = NOBODY;
    private BiFunction<String, Sensor, TrackingModel> sensorValues = (name, sensor) -> TrackingModel.open();
    private final List<Attribute<?>> attributes = new ArrayList<>();
    private TrackInitiator initiator = TrackInitiators.leastSquares();
    private double lag;
    private boolean keepHistory;
    private boolean extended;
    private boolean lineage;
    private boolean confidence;
    private Corrections corrections = Corrections.NONE;

    private AutoTracker() {}

    /** With nothing known. */
    public static AutoTracker builder() {
        return new AutoTracker();
    }

    /**
     * What is known beforehand. It beats what the sensors say. A model that was fitted earlier is used as it is.
     * Default: nothing.
     */
    public AutoTracker model(TrackingModel known) {
        given = known.parameters.mapped(
                (key, value) -> new SceneParameters.Value(value.numbers(), SceneParameters.Origin.GIVEN));
        return this;
    }

    /**
     * What is known of each sensor, for sensors that are not known beforehand. The function is asked at a sensor's
     * first scan, with its name, and its values for that name are added to the {@link #model}. Default: nothing.
     *
     * @deprecated say it on the sensor, by its {@code with…} calls, or by the sensor's name in the {@link #model},
     *     which may name sensors that have not scanned yet
     */
    @Deprecated(since = "1.2")
    public AutoTracker sensorValues(BiFunction<String, Sensor, TrackingModel> known) {
        sensorValues = Objects.requireNonNull(known);
        return this;
    }

    /** How targets move. Default: {@link MotionFamily#usual()}. */
    public AutoTracker motion(MotionFamily motion) {
        family = Objects.requireNonNull(motion);
        return this;
    }

    /**
     * Merges this attribute of the detections into their tracks, and weighs the association by it. The {@link
     * Attribute#BUILT_IN built-in} ones need no call: their weights are estimated, unless the {@link #model} has them.
     * Nor does the {@link Attribute#IDENTITY}. How to weigh an {@link Attribute#feature} is learnt. Extended targets
     * refuse attributes.
     */
    public AutoTracker attribute(Attribute<?> attribute) {
        int builtIn = Attribute.BUILT_IN.stream().map(Attribute::name).toList().indexOf(attribute.name());
        if (builtIn < 0) {
            attributes.add(attribute);
        } else if (!Attribute.BUILT_IN.contains(attribute)) {
            throw new IllegalArgumentException("give the weights of '" + attribute + "' in the model, as "
                    + FilterFamily.WEIGHTS.get(builtIn).name);
        }
        return this;
    }

    private FilterFamily family() {
        return family.filters.with(attributes, initiator, lineage, confidence);
    }

    private GivenParameters known() {
        BiFunction<String, Sensor, TrackingModel> values = sensorValues;
        return new GivenParameters(given, (name, sensor) -> values.apply(name, sensor).parameters);
    }

    /**
     * What starts tracks. Of each start it takes the hits and the place, and filters them under the fitted model.
     * Default: {@link TrackInitiators#leastSquares()}.
     */
    public AutoTracker initiator(TrackInitiator starts) {
        initiator = Objects.requireNonNull(starts);
        return this;
    }

    /** The threads to use; the tracks do not depend on it. Above 1, models are called from several at once. Default: 1.
     */
    public AutoTracker threads(int count) {
        workers = new Workers(count);
        return this;
    }

    /** Gets the name of each stage of a run as it begins. */
    public AutoTracker progressTo(Consumer<String> listener) {
        progress = Objects.requireNonNull(listener);
        return this;
    }

    /**
     * Hears when tracks are confirmed, hidden, recovered, divided and ended. A whole {@link #run} tells it at its end,
     * in the order of the events' times. Default: nobody.
     */
    public AutoTracker listener(TrackListener events) {
        listener = Objects.requireNonNull(events);
        return this;
    }

    /**
     * The seconds for which a live tracker holds each scan's tracks back, to revise and smooth them by the later scans.
     * Default: 0.
     */
    public AutoTracker lagSeconds(double seconds) {
        lag = Checks.nonNegative("lag", seconds);
        return this;
    }

    /**
     * The same as {@link #lagSeconds}.
     *
     * @deprecated use {@link #lagSeconds}, which names the unit
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency.
    public AutoTracker lag(double seconds) {
        return lagSeconds(seconds);
    }

    /** Keeps each live track's detections for {@link Tracker#histories()}. Memory then grows with the input. */
    public AutoTracker keepHistory() {
        keepHistory = true;
        return this;
    }

    /**
     * Whether a target gives many detections in a scan, as in a point cloud. Each track then has its extent as a {@link
     * Cloud}, and as its detection the one nearest to its centre, which carries the cloud of that scan. Default: false.
     */
    public AutoTracker extended(boolean many) {
        extended = many;
        return this;
    }

    /**
     * Whether targets may divide, and tracks are to name their {@link Attribute#PARENT}. It needs scans of positions in
     * a plane or in space. Default: false. Divisions are then modelled only where they are plain to see, and daughters
     * are new tracks like any other.
     */
    public AutoTracker lineage(boolean wanted) {
        lineage = wanted;
        return this;
    }

    /**
     * Whether rows get the {@link Attribute#LINK_PROBABILITY} of their link, and its {@link Attribute#RIVALS}. The
     * tracks stay the same. Live, both are as of the time at which the row is given out. Default: false.
     */
    public AutoTracker confidence(boolean wanted) {
        confidence = wanted;
        return this;
    }

    /**
     * What a {@link #run} must obey. It solves the rest around them, under the same model as without them. Each
     * detection that is named needs an id of its own. The run refuses the first that contradicts the earlier ones,
     * with an {@link IllegalArgumentException}. Default: none.
     */
    public AutoTracker corrections(List<Correction> known) {
        corrections = new Corrections(known.stream()
                .map(one -> new Corrections.Pair(one.first(), one.second(), one.same()))
                .toList());
        return this;
    }

    /** A tracker for scans as they come. It works on one thread. */
    public LiveTracker live() {
        if (!corrections.isEmpty()) {
            throw new IllegalArgumentException("corrections are for a whole run, and not for a live tracker");
        }
        checkExtended();
        AutoTracker whole = builder()
                .model(new TrackingModel(given))
                .motion(family)
                .initiator(initiator)
                .lineage(lineage)
                .confidence(confidence)
                .threads(workers.threads());
        whole.sensorValues = sensorValues;
        attributes.forEach(whole::attribute);
        return new LiveTracker(
                new TrackManager.Options(known(), family(), lag, listener, keepHistory, extended), whole::run);
    }

    /**
     * Smoothed tracks, and how they were made.
     *
     * @param trajectories by their first detection, with a point at every scan up to their last; where targets report
     *     themselves, at their own reports only
     * @param model with what was given, estimated and assumed
     * @param doubts the signs that the result may be wrong; often none
     */
    public record Result(List<Trajectory> trajectories, TrackingModel model, List<Doubt> doubts) {
        /** Copies what it is given. */
        public Result {
            trajectories = List.copyOf(trajectories);
            doubts = List.copyOf(doubts);
        }
    }

    /**
     * The model alone, from at least one scan in time order. If the scans look like clutter alone, the motion's numbers
     * are {@link TrackingModel.Origin#ASSUMED}.
     */
    public TrackingModel fit(List<Scan> scans) {
        Checks.atLeast("number of scans", scans.size(), 1);
        return solve(scans, false).model;
    }

    /**
     * Fits the model to some scans, and builds a named tracker under it. The tracker takes scans of the same sensors,
     * as they are, and learns no more.
     *
     * <pre>{@code
     * Tracker tracker = AutoTracker.builder().tune(firstMinute, filter -> JpdaTracker.using(filter).confirmAt(0.9));
     * }</pre>
     *
     * @param method makes the tracker's builder around the fitted filter. Where it sets none, the builder gets the
     *     model's speed, survival, longest gap and, for JPDA, hiding. It also gets the attributes, the identity if the
     *     scans have any, {@link #threads} and {@link #keepHistory}
     * @throws IllegalArgumentException if no track can start from the sensors, if several have no name, or with a lag,
     *     a listener, extended targets or {@link Parameter#REPEATS}, none of which a named tracker has
     */
    public Tracker tune(List<Scan> scans, Function<Filter<?>, ? extends TrackerBuilder<?, ?>> method) {
        Checks.atLeast("number of scans", scans.size(), 1);
        if (lineage
                || confidence
                || !corrections.isEmpty()
                || given.has(Key.COUNT)
                || !family().features().isEmpty()) {
            throw new IllegalArgumentException(
                    "a named tracker has no lineage, count, features, confidence or corrections; leave"
                            + " them out, or use live()");
        }
        Scans all = Scans.of(scans);
        SceneParameters known = known().of(all);
        for (Source source : all.sources()) {
            if (extended || lag > 0 || !listener.equals(NOBODY) || known.get(source.name(), Key.REPEATS) > 0) {
                throw new IllegalArgumentException(
                        "a named tracker has no lag, listener, extended targets or repeats; leave them"
                                + " out, or use live()");
            }
            if (!source.name().equals(source.sensor().name())) {
                throw new IllegalArgumentException(
                        "several sensors need names to be tuned for; give each one with withName");
            }
            known = known.given(source.name(), Key.REPEATS, 0);
        }
        Initiators.obstacle(initiator, all.sources().stream().map(Source::model).toList())
                .ifPresent(cause -> {
                    throw new IllegalArgumentException(cause);
                });
        SceneParameters model =
                new OfflineRun(all, family(), workers, progress).fit(known).model();
        TrackerBuilder<?, ?> builder = method.apply(
                family().filter(family().withoutLeaps(model), all.source(0).model()));
        Objects.requireNonNull(builder, "the method gave no builder");
        if (all.detections().stream()
                .anyMatch(seen -> seen.get(Attribute.IDENTITY).isPresent())) {
            builder.attribute(Attribute.IDENTITY);
        }
        if (keepHistory) {
            builder.keepHistory();
        }
        if (!initiator.equals(TrackInitiators.leastSquares())) {
            builder.initiator(initiator);
        }
        if (workers.threads() > 1) {
            builder.threads(workers.threads());
        }
        return new TunedTracker(builder, model, family(), all.sources());
    }

    /** Tracks scans that are in time order, as a whole. */
    public Result run(List<Scan> scans) {
        Result result =
                scans.isEmpty() ? new Result(List.of(), new TrackingModel(given), List.of()) : solve(scans, true);
        TrackEvents.replay(result.trajectories, listener);
        return result;
    }

    /**
     * Extended targets have a method of their own. One moving sensor's bearings are tracked as directions, and then
     * given ranges.
     */
    private Result solve(List<Scan> scans, boolean needsTracks) {
        checkExtended();
        Scans all = Scans.of(scans);
        SceneParameters known = known().of(all);
        all.sources().forEach(source -> family().check(known, source.sensor()));
        if (!corrections.isEmpty() && (extended || given.has(Key.COUNT) || !all.allLocate())) {
            throw new IllegalArgumentException(
                    "corrections need detections that fix a position, and neither extended targets nor a known count");
        }
        corrections.check(all);

        if (extended) {
            ExtendedTargets targets = new ExtendedTargets(new LiveState(known, false), family());
            return new Result(targets.run(all), TrackingModel.rounded(targets.model()), List.of());
        }
        boolean observer = Observer.made(
                all.sources().stream().map(Source::sensor).toList(),
                all.allLocate()
                        ? List.of()
                        : all.all().stream().map(Scan::sensor).toList(),
                family());
        if (observer && confidence) {
            throw new IllegalArgumentException(
                    "the bearings of one moving sensor get no confidence; track them as directions");
        }
        Scans tracked = observer
                ? new Scans(all.named().stream().map(Observer::ofDirections).toList())
                : all;
        OfflineRun run = new OfflineRun(tracked, family(), workers, progress);
        FitResult fit = run.fit(observer ? Observer.forDirections(known) : known);
        if (!needsTracks && !observer) {
            return new Result(List.of(), new TrackingModel(fit.model()), List.of());
        }
        OfflineRun.Tracks found = run.tracks(fit.model(), corrections);
        if (observer) {
            MotionAnalysis.Result placed = MotionAnalysis.of(found.trajectories(), all, fit.model(), known);
            List<List<Track>> rows =
                    placed.trajectories().stream().map(Trajectory::points).toList();
            return new Result(
                    placed.trajectories(),
                    new TrackingModel(placed.model()),
                    Diagnosis.ofRanges(rows, all.source(0).sensor(), true).stream()
                            .toList());
        }
        return new Result(
                found.trajectories(),
                new TrackingModel(fit.model()),
                Diagnosis.of(all, family(), fit, found.trajectories(), found.innovations()));
    }

    private void checkExtended() {
        if (extended && (lineage || confidence || given.has(Key.COUNT))) {
            throw new IllegalArgumentException("extended targets have no lineage, known count or confidence");
        }
        if (extended && !attributes.isEmpty()) {
            throw new IllegalArgumentException(
                    "attributes cannot be merged or weighed for extended targets; leave out attribute("
                            + attributes.get(0) + "), and read it from each track's detection");
        }
        if (extended && !initiator.equals(TrackInitiators.leastSquares())) {
            throw new IllegalArgumentException("extended targets start from clusters, and take no initiator");
        }
    }

    /**
     * The sensor of each name that a model would have for these scans, as in its first scan.
     *
     * @deprecated name each sensor with {@link Sensor#withName}; {@link TrackingModel#sensors} lists the names of a
     *     fitted model
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester") // Its body calls an internal type.
    public static Map<String, Sensor> sensorsOf(List<Scan> scans) {
        return Scans.of(scans).sensors();
    }
}

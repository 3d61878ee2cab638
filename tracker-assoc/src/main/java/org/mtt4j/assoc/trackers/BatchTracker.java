package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SensorModel;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Features;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Revisit;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.tracking.TrackInitiators;

/**
 * Tracks a whole recording with any filter, in the light of its later scans. It links the scans one after another, and
 * revises each scan's doubtful links as later scans arrive. If that changes many links, it sweeps through the whole
 * recording again. A revision reassigns which detection each track has, and which past goes with which future, by
 * optimal assignment on the likelihood of whole tracks. That joins fragments, undoes swaps and drops false tracks. The
 * result is a local maximum of the scene's likelihood.
 *
 * <pre>{@code
 * List<TrackHistory> tracks = BatchTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5))).run(scans);
 * }</pre>
 *
 * <p>The noise, the detection probability and the densities are those of each scan's {@link Sensor}. A target may also
 * be faint or hidden for a while. Cost per sweep: a few filter steps per detection, and some tens where tracks compete.
 * Not thread-safe.
 */
public final class BatchTracker {
    private final Filter<?> filter;
    private Births births;
    private TrackInitiator initiator = TrackInitiators.leastSquares();
    private double survival = SceneModel.USUAL_SURVIVAL;
    private double dropAfter = Double.NaN;
    private int sweeps = Partition.USUAL_SWEEPS;

    private BatchTracker(Filter<?> filter) {
        this.filter = filter;
        births = new Births(filter.motion());
    }

    /** The filter's state must list the position and then the velocity. */
    public static BatchTracker using(Filter<?> filter) {
        Checks.atLeast(
                "dimension of a state with position and velocity",
                filter.motion().dimension(),
                2 * filter.motion().axes());
        return new BatchTracker(filter);
    }

    /**
     * The standard deviation of a new target's velocity, in m/s: one value, or one per axis. Default: {@link
     * MotionModel#initialSigma}.
     */
    public BatchTracker initialSpeed(double... sigmas) {
        births = new Births(filter.motion(), sigmas);
        return this;
    }

    /** The chance, in (0, 1), that a target lasts from one look of the slowest sensor to the next. Default: 0.99. */
    public BatchTracker survival(double probability) {
        survival = Checks.fraction("survival probability", probability);
        return this;
    }

    /**
     * What starts tracks. Of each start it takes the hits and the place, and filters them itself. Default: {@link
     * TrackInitiators#leastSquares()}.
     */
    public BatchTracker initiator(TrackInitiator starts) {
        initiator = Objects.requireNonNull(starts);
        return this;
    }

    /** The most seconds between two detections of a track. Default: 150 looks, or 400 report intervals. */
    public BatchTracker dropAfter(double seconds) {
        dropAfter = Checks.positive("time to drop a track", seconds);
        return this;
    }

    /**
     * The most sweeps through the whole recording. They end when little changes, and a clear scene needs none. With 0,
     * no link is revised at all. Default: 4.
     */
    public BatchTracker sweeps(int most) {
        sweeps = Checks.atLeast("number of sweeps", most, 0);
        return this;
    }

    /**
     * The tracks of two detections or more that are likelier than clutter, numbered from 1 by their first detection.
     *
     * @throws IllegalArgumentException if time runs backward, or the sensors fix no position, alone or together
     */
    public List<TrackHistory> run(List<Scan> scans) {
        List<String> names = SensorNames.of(scans);
        List<String> sensors = names.stream().distinct().toList();
        ScanNodesBuilder maker = new ScanNodesBuilder();
        List<ScanNodes> layers = new ArrayList<>();
        for (int k = 0; k < scans.size(); k++) {
            Scan scan = scans.get(k);
            check(scan, scans.get(Math.max(0, k - 1)).time());
            layers.addAll(
                    maker.of(scan, sensors.indexOf(names.get(k)), !scan.sensor().scans(), false));
        }
        if (layers.isEmpty()) {
            return List.of();
        }
        Map<Integer, MeasurementModel> models = new HashMap<>();
        layers.forEach(layer -> models.put(layer.slot, layer.given.model()));
        if (layers.stream().anyMatch(layer -> !layer.nodes.isEmpty())) {
            Initiators.obstacle(initiator, models.values()).ifPresent(cause -> {
                throw new IllegalArgumentException(cause);
            });
        }
        List<TrackHistory> tracks = new ArrayList<>();
        Partition partition = new Partition(layers, model(layers, sensors.size()));
        for (Partition.Chain chain : (sweeps == 0 ? partition.linked() : partition.settled(sweeps)).chains()) {
            if (chain.isTrack()) {
                tracks.add(new TrackHistory(
                        tracks.size() + 1L,
                        chain.nodes().stream().flatMap(Node::hits).toList()));
            }
        }
        return tracks;
    }

    private void check(Scan scan, double last) {
        Checks.forward("scan", scan.time(), last);
        Checks.dimension(
                "the position that " + scan.sensor() + " reads",
                scan.sensor().model().axes(),
                filter.motion().axes());
    }

    private SceneModel model(List<ScanNodes> layers, int sensors) {
        double period = IntStream.range(0, sensors)
                .mapToDouble(slot -> period(
                        layers.stream().filter(layer -> layer.slot == slot).toList()))
                .max()
                .orElseThrow();
        Births prior = births;
        return new SceneModel(
                filter,
                (model, detection) -> prior.prior(model, detection).orElseThrow(),
                Collections.nCopies(
                        sensors,
                        new SensorModel(
                                UnaryOperator.identity(),
                                (sensor, node) -> sensor.model(node.detection),
                                (sensor, detection) -> SensorModel.USUAL_BACKLOG * sensor.birthDensity(detection),
                                detection -> 1,
                                Visibility.USUAL,
                                0,
                                false)),
                period,
                survival,
                Double.isNaN(dropAfter)
                        ? period * SceneModel.usualLongestGap(layers.stream().anyMatch(layer -> layer.reports))
                        : dropAfter,
                false,
                ReportGaps.broad(period),
                false,
                0,
                new SceneModel.Initiation(initiator, filter.motion(), prior.speeds()),
                Features.NONE,
                DivisionLaw.NONE);
    }

    private static double period(List<ScanNodes> own) {
        return own.get(0)
                .given
                .reportInterval()
                .orElseGet(() -> Revisit.interval(own.stream()
                                .map(layer -> new Scan(
                                        layer.time,
                                        layer.given,
                                        layer.nodes.stream()
                                                .map(node -> node.detection)
                                                .toList()))
                                .toList())
                        .stream()
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(ScanNodesBuilder.interval(own.stream().mapToDouble(layer -> layer.time))));
    }
}

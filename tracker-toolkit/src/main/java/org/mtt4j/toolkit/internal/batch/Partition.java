package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.BeliefPropagation;
import org.mtt4j.assoc.Jpda;
import org.mtt4j.assoc.trackers.GnnTracker;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.toolkit.internal.Copies;
import org.mtt4j.toolkit.internal.Motion;
import org.mtt4j.toolkit.internal.Repeats;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * All detections of a file, divided into tracks and clutter, and improved toward the most probable division. Only
 * sensors that fix a position take part.
 */
public final class Partition<S> {
    /** In looks at a target. */
    private static final int LONGEST_GAP = 150;

    private static final int LONGEST_GAP_OF_REPORTS = 400;
    private static final double EAGER_STEPS = 3;
    private static final double EAGER_PATIENCE = 4;

    /** A guess that is too wide links a whole scan into one cluster, where a rough answer will do. */
    private static final int MOST_EXACT_PAIRS = 80;

    /**
     * A track and its log likelihood ratio against clutter.
     *
     * @param hits in time order, repeats included
     * @param measured the same without the repeats
     * @param score positive
     */
    public record Chain(List<Hit> hits, List<Hit> measured, double score) {}

    private final Settings settings;
    private final Scores<S> scores;
    private final List<Node<S>> nodes = new ArrayList<>();
    private final IdentityHashMap<Detection, Node<S>> nodeOf = new IdentityHashMap<>();
    private final List<Scan> fresh = new ArrayList<>();
    private final double step;
    private final boolean reports;
    private int sweeps;

    private Partition(List<Scan> scans, Settings settings, Motion<S> motion) {
        this.settings = settings;
        Silence silence = new Silence(scans, Math.max(1e-6, 1 - settings.number(Setting.SURVIVAL, 0.99)));
        step = Timing.step(scans);
        scores = new Scores<>(motion, silence, step);
        Repeats repeats = new Repeats(settings);
        Copies copies = new Copies();
        for (Scan received : scans) {
            Scan whole = copies.strip(
                    received, (first, again) -> repeat(first, new Hit(received.time(), received.sensor(), again)));
            int k = fresh.size();
            Sensor sensor = whole.sensor();
            fresh.add(repeats.strip(whole, (first, again) -> {
                Node<S> node = repeat(first, new Hit(whole.time(), sensor, again));
                if (node != null) {
                    node.lastScan = k;
                    node.lastTime = whole.time();
                }
            }));
            for (Detection detection : fresh.get(k).detections()) {
                MeasurementModel model = sensor.model(detection);
                Gaussian located =
                        model.locate(detection.values(), model.noise()).orElse(null);
                if (located == null) {
                    continue;
                }
                double births = sensor.birthDensity(detection);
                double clutter = Math.max(sensor.clutterDensity(detection), 1e-3 * births);
                double seen = sensor.scans() ? Math.max(0.02, sensor.detectionProbability(located.mean())) : 1;
                Node<S> node = new Node<>(
                        new Hit(whole.time(), sensor, detection),
                        k,
                        located,
                        Math.log(seen / clutter),
                        Math.log(births * silence.backlog(k, located.mean()) / clutter));
                nodes.add(node);
                nodeOf.put(detection, node);
            }
        }
        reports = scans.stream().anyMatch(scan -> !scan.sensor().scans());
    }

    private @Nullable Node<S> repeat(Detection first, Hit again) {
        Node<S> node = nodeOf.get(first);
        if (node != null) {
            node.repeats =
                    Stream.concat(node.repeats.stream(), Stream.of(again)).toList();
        }
        return node;
    }

    /** With every detection alone. The scans, at least one, must already have these settings. */
    public static Partition<?> of(List<Scan> scans, Settings settings) {
        return new Partition<>(
                scans.stream().flatMap(Partition::singly).toList(),
                settings,
                Motion.of(settings, Space.of(scans.get(0).sensor().model())));
    }

    /** Reports that share a coarse time stamp may still be one target's. */
    private static Stream<Scan> singly(Scan scan) {
        return scan.sensor().scans() || scan.detections().size() < 2
                ? Stream.of(scan)
                : scan.detections().stream().map(report -> Scan.of(scan.time(), scan.sensor(), report));
    }

    /**
     * Starts from the tracks of one online pass. Pieces are easier to join than mixed targets are to part, so with
     * reports, where nothing else keeps neighbours apart, that pass starts tracks eagerly.
     */
    public Partition<S> tracked() {
        TrackerBuilder<?, ?> builder = reports
                ? GnnTracker.using(Motion.of(settings.without(Setting.OUTLIERS), scores.motion.space())
                                .filter())
                        .dropAfter(EAGER_PATIENCE * step)
                : JpdaTracker.using(scores.motion.filter())
                        .confirmAt(0.5)
                        .endAt(0.05)
                        .associator(table -> (table.pairs() > MOST_EXACT_PAIRS ? new BeliefPropagation(12) : new Jpda())
                                .associate(table));
        Pieces pieces = new Pieces(builder.initialSpeed(scores.motion.speeds())
                .threads(Trackers.threads(settings))
                .keepHistory()
                .build());
        Map<Sensor, Sensor> eager = new HashMap<>();
        for (Scan scan : fresh) {
            pieces.update(
                    scan.sensor().scans()
                            ? scan
                            : new Scan(
                                    scan.time(), eager.computeIfAbsent(scan.sensor(), this::eager), scan.detections()));
        }
        return startingFrom(pieces.all());
    }

    /** Starts from these tracks. A detection goes to the first that has it. */
    public Partition<S> startingFrom(List<List<Hit>> tracks) {
        for (List<Hit> track : tracks) {
            Node<S> last = null;
            for (Hit hit : track) {
                Node<S> node = nodeOf.get(hit.detection());
                if (node != null
                        && node.before == null
                        && node.after == null
                        && (last == null || last.lastScan < node.scan)) {
                    Node.link(last, node);
                    last = node;
                }
            }
        }
        return this;
    }

    /** One sweep through time; returns the share of detections whose links changed. */
    public double improve() {
        List<List<Node<S>>> tracks = linked();
        scores.silence.learn(tracks);
        new Workers(Trackers.threads(settings))
                .run(
                        tracks.size(),
                        4,
                        (from, to) -> tracks.subList(from, to).forEach(track -> {
                            for (int i = track.size() - 1; i >= 0; i--) {
                                scores.lookBack(track.get(i));
                            }
                        }));
        Sweep<S> sweep = new Sweep<>(
                scores,
                step,
                settings.number(Setting.DROP_AFTER, step * (reports ? LONGEST_GAP_OF_REPORTS : LONGEST_GAP)));
        int changes = 0;
        // Reports are cut at other times in each sweep, so that every link gets its turn.
        double offset = sweeps++ * 0.382 % 1;
        ToDoubleFunction<Node<S>> cut =
                node -> reports ? Math.floor(2 * (node.time() - nodes.get(0).time()) / step + offset) : node.scan;
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).group = i == 0
                    ? 0
                    : nodes.get(i - 1).group
                            + (cut.applyAsDouble(nodes.get(i)) == cut.applyAsDouble(nodes.get(i - 1)) ? 0 : 1);
        }
        for (int from = 0, to = 1; to <= nodes.size(); to++) {
            if (to == nodes.size() || nodes.get(to).group != nodes.get(from).group) {
                changes += sweep.advance(nodes.subList(from, to));
                from = to;
            }
        }
        changes += new Twins<>(scores, step).join(linked());
        return changes / (double) Math.max(1, nodes.size());
    }

    private List<List<Node<S>>> linked() {
        List<List<Node<S>>> tracks = new ArrayList<>();
        for (Node<S> first : nodes) {
            if (first.before == null) {
                List<Node<S>> track = new ArrayList<>(2);
                for (Node<S> node = first; node != null; node = node.after) {
                    track.add(node);
                }
                tracks.add(track);
            }
        }
        return tracks;
    }

    /** The tracks that are likelier than clutter, by their first detection. */
    public List<Chain> chains() {
        List<Chain> chains = new ArrayList<>();
        for (List<Node<S>> track : linked()) {
            double score = scores.of(track);
            if (score > 0 && (track.size() > 1 || !reports) && !Glints.explain(track, scores)) {
                chains.add(new Chain(
                        track.stream()
                                .flatMap(node -> Stream.concat(Stream.of(node.hit), node.repeats.stream()))
                                .toList(),
                        track.stream().map(node -> node.hit).toList(),
                        score));
            }
        }
        return chains;
    }

    /**
     * A report starts a track unless one expects it within about the distance that targets move between two reports.
     */
    private Sensor eager(Sensor sensor) {
        double[] speeds = scores.motion.speeds();
        double cell = 1;
        DMatrixRMaj noise = sensor.model().noise();
        for (int i = 0; i < noise.numRows; i++) {
            cell *= Math.max(
                    Math.sqrt(noise.get(i, i)) * 10,
                    sensor.model() instanceof Position ? EAGER_STEPS * speeds[i] * step : 0);
        }
        double density = 1 / cell;
        return sensor.withBirthMap(detection -> Math.max(density, sensor.birthDensity(detection)));
    }

    /** The chance per scan that a target goes out of sight in the present tracks, and for how many scans on average. */
    public double[] hiding() {
        return scores.silence.hiding(linked());
    }
}

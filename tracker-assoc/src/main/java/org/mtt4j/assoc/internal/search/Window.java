package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.ConfiguredSensors;
import org.mtt4j.assoc.internal.batch.DetectionPriors;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.UnusedDetections;

/**
 * The recent layers of an endless scene. Each new layer is linked at once, and its doubtful links are looked at again a
 * few times as later layers arrive. Memory follows the window and the open tracks. Not thread-safe.
 */
public final class Window {
    /** Chosen: a layer is revised when it is this many periods old. */
    private static final double[] REVISIONS = {0.99, 2.99, 7.99};

    final List<ScanNodes> layers = new ArrayList<>();

    /** For each revision, the index of the next layer that is due. */
    final int[] due = new int[REVISIONS.length];

    /** The {@link ScanNodes#links} of the latest layers that it has let go of, oldest first. */
    final List<int[]> settled = new ArrayList<>();

    final Sweep sweep;
    final DetectionPriors priors;
    private TrackScore<?> scores;

    /** For a scene that begins at this time. */
    public Window(SceneModel model, Geometry geometry, double start) {
        scores = TrackScore.live(model);
        sweep = new Sweep(scores, geometry);
        priors = new DetectionPriors(scores, start);
    }

    public TrackScore<?> scores() {
        return scores;
    }

    /** Oldest first. */
    public List<ScanNodes> layers() {
        return layers;
    }

    /** The layers from one index up to, and without, another. */
    public List<ScanNodes> layers(int from, int to) {
        return layers.subList(from - layers.get(0).index, to - layers.get(0).index);
    }

    /** The last layer up to this time, or else the first. */
    public ScanNodes layerAt(double time) {
        int at = layers.size() - 1;
        while (at > 0 && layers.get(at).time > time) {
            at--;
        }
        return layers.get(at);
    }

    public ScanNodes horizon() {
        return layers.get(layers.size() - 1);
    }

    /** What the links into the layers of the last rounds add to their tracks' scores. */
    public double recentScore() {
        double since = horizon().time - UnusedDetections.ROUNDS * scores.model().period();
        ConfiguredSensors sensors = new ConfiguredSensors(scores.model());
        double score = 0;
        for (ScanNodes layer : layers) {
            for (Node node : layer.time > since ? layer.nodes : List.<Node>of()) {
                // The clutter of the present model takes the place of that at the detection's arrival, so that windows
                // can be compared.
                Sensor sensor = sensors.of(layer);
                score += node.before == null
                        ? 0
                        : node.step
                                + node.prior.logClutter()
                                - Math.log(sensor.clutterDensity(node.detection) + sensor.birthDensity(node.detection));
            }
        }
        return score;
    }

    /** The last detection of each track that may still be continued. */
    public List<Node> open() {
        return sweep.open;
    }

    /** Every detection that still has its filtered track. */
    public List<Node> nodes() {
        List<Node> nodes = layers.isEmpty() ? new ArrayList<>() : openAt(layers.get(0));
        layers.forEach(layer -> nodes.addAll(layer.nodes));
        return nodes;
    }

    /**
     * Goes on under another model, whose filter has states of the same layout. The links are filtered anew, or else a
     * better model would favour every change of them.
     */
    public void use(SceneModel model) {
        scores = TrackScore.live(model);
        sweep.scores = scores;
        priors.use(scores);
        if (model.division().rate() == 0) {
            layers.forEach(layer -> layer.divisions().forEach(division -> {
                division.undo();
                sweep.reopen(List.of(division.mother()));
            }));
        }
        layers.forEach(ScanNodes::forgetTracks);
        Stream.concat(nodes().stream(), rivals())
                .filter(node -> node.forward != null)
                .distinct()
                .forEach(node -> {
                    node.forward = scores.adopt(node.forward());
                    priors.renewNoise(node);
                });
        layers.forEach(layer -> layer.nodes.forEach(scores::refilter));
    }

    public void append(ScanNodes layer) {
        priors.weigh(layer);
        link(layer);
    }

    /** Starts no track from several detections before the layer of this index, and then from all the layers so far. */
    public void startAt(int index) {
        sweep.starter.waitsFor = index;
    }

    /** Whether no track may be started from several detections for now, since a restored sensor lacks its model. */
    public void pauseStarts(boolean paused) {
        sweep.starter.paused = paused;
    }

    /** Links a layer whose detections have their priors. */
    void link(ScanNodes layer) {
        if (layers.isEmpty()) {
            Arrays.fill(due, layer.index);
        }
        layers.add(layer);
        sweep.append(layer);
    }

    /** Revises the layers that are due. Returns whether a link of an earlier layer has changed since the last call. */
    public boolean revise() {
        boolean started = sweep.starter.hasStarted;
        sweep.starter.hasStarted = false;
        return revise(horizon().time) > 0 || started;
    }

    /** Revises the layers that are due at this time. Returns how many links changed. */
    int revise(double now) {
        int changes = 0;
        int first = layers.get(0).index;
        // A track that took a report just before its own arrived gives it back at once, or its neighbours follow suit.
        for (Node last : sweep.followed.isEmpty() ? List.<Node>of() : List.copyOf(sweep.followed)) {
            if (last.after != null
                    && last.after.layer.index >= first
                    && !Collections.disjoint(last.after.marks.successors, horizon().nodes)) {
                ScanNodes taken = last.after.layer;
                changes += revise(taken);
                sweep.follow(taken);
            }
        }
        for (int revision = 0; revision < due.length; revision++) {
            double before = now - REVISIONS[revision] * scores.model().period();
            for (;
                    due[revision] < horizon().index && layers.get(due[revision] - first).time <= before;
                    due[revision]++) {
                changes += revise(layers.get(due[revision] - first));
            }
        }
        return changes;
    }

    /** In seconds: twice the age of the last revision. */
    public static double reach(SceneModel model) {
        return 2 * REVISIONS[REVISIONS.length - 1] * model.period();
    }

    /** While revisions must wait, gives up those of the layers beyond its {@link #reach}. */
    public void skipOverdueRevisions() {
        int oldest = layerAt(horizon().time - reach(scores.model())).index;
        Arrays.setAll(due, revision -> Math.max(due[revision], oldest));
    }

    private int revise(ScanNodes layer) {
        ScanReassignment reassignment = new ScanReassignment(scores, layer, horizon());
        Gating gating = new Gating(scores, sweep.geometry, layer, horizon(), Gating.Scope.DOUBTFUL);
        int changes = reassignment.improve(
                gating.candidates(() -> openAt(layer), List.of()),
                DivisionGating.candidates(scores.model(), sweep.geometry, layer, () -> openAt(layer)));
        if (changes > 0) {
            refilterFrom(layer, reassignment.touched);
            sweep.reopen(reassignment.touched);
        }
        return changes;
    }

    /** The last detection of each track before a past layer. */
    private List<Node> openAt(ScanNodes layer) {
        List<Node> lasts = new ArrayList<>();
        for (Node last : sweep.open) {
            if (last.layer.index < layer.index) {
                lasts.add(last);
            }
        }
        for (ScanNodes later : layers(layer.index, horizon().index + 1)) {
            for (Node node : later.nodes) {
                if (node.before != null && node.before.layer.index < layer.index) {
                    lasts.add(node.before);
                }
            }
            for (Division division : later.divisions()) {
                if (division.mother().layer.index < layer.index) {
                    lasts.add(division.mother());
                }
            }
        }
        return lasts;
    }

    /** Filters again each track whose past has changed, and adds the ends of the chains to the list. */
    private void refilterFrom(ScanNodes from, List<Node> ends) {
        for (ScanNodes layer : layers(from.index, horizon().index + 1)) {
            for (Node first : layer.nodes) {
                for (Node node = Objects.equals(first.before, first.filteredFrom) ? null : first;
                        node != null;
                        node = node.after) {
                    scores.refilter(node);
                }
                if (first.after == null) {
                    ends.add(first);
                }
            }
        }
    }

    /** The nodes that a revision may yet link from. */
    Stream<Node> rivals() {
        return layers.stream().flatMap(layer -> layer.rivals.stream()).map(Link::last);
    }

    /** Lets go of the layers that have had their last revision and lie before this index, and keeps their links. */
    void release(int keepFrom, Consumer<ScanNodes> done) {
        int end = Math.min(Math.min(keepFrom, horizon().index), due[due.length - 1]);
        List<ScanNodes> gone = layers.subList(0, Math.max(0, end - layers.get(0).index));
        for (ScanNodes layer : gone) {
            for (Node node : layer.nodes) {
                if (node.before != null) {
                    node.before.forward = null;
                } else if (node.origin != null) {
                    node.origin.mother().forward = null;
                }
                if (node.forward != null) {
                    node.forward.forgetRivals();
                }
                node.marks.successors = List.of();
            }
            layer.forgetTracks();
            sweep.starter.recent.remove(layer);
            done.accept(layer);
            layer.rivals = List.of();
        }
        gone.clear();
        // A revision may have given a recently followed report an old follower.
        sweep.followed.removeIf(last -> last.forward == null);
    }

    /** Lets go of the old layers of an endless scene. Their detections are handed over and then unlinked. */
    public void trim(int keepFrom, Consumer<Node> done) {
        if (priors.coverage.isLong()) {
            Stream.concat(nodes().stream(), rivals()).forEach(this::countLooks);
            priors.coverage.forget();
        }
        release(keepFrom, layer -> {
            settled.add(layer.links());
            for (Node node : layer.nodes) {
                done.accept(node);
                Node.link(node.before, null);
                node.settleAfter(null);
                node.origin = null;
            }
            layer.nodes.clear();
        });
    }

    /** Brings a detection's looks up to date, so that the scans so far are not needed for them. */
    void countLooks(Node node) {
        if (!priors.coverage.isEmpty() && (node.layer.locates || node.mayStart)) {
            node.countLooks(priors.coverage, horizon().index);
        }
    }

    /** The links of the latest layers, oldest first. */
    public List<int[]> links() {
        List<int[]> links = new ArrayList<>(settled);
        layers.forEach(layer -> links.add(layer.links()));
        return links;
    }

    /** Forgets the settled links of all but so many of the latest layers. */
    public void keepLinks(int count) {
        settled.subList(0, (int) Numbers.clamp(settled.size() + layers.size() - count, 0, settled.size()))
                .clear();
    }

    /**
     * Whether a fit can take over its {@link #links}. Reports are linked one by one, so a window keeps more of its
     * early errors than a fit should learn from. And a track that an initiator has started needs more than its links.
     */
    public boolean hasUsableLinks() {
        for (ScanNodes layer : priors.latest.values()) {
            if (layer.reports || TrackStarter.concerns(layer, scores.model())) {
                return false;
            }
        }
        return true;
    }

    /** Weighs the links into these layers, as of now. */
    public LinkOdds odds(List<ScanNodes> some) {
        LinkOdds odds = new LinkOdds(LinkOdds.USUAL_TRUST);
        some.forEach(layer -> odds.add(scores, sweep.geometry, layer, horizon(), openAt(layer)));
        return odds;
    }
}

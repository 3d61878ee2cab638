package org.mtt4j.auto.internal.points;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.auto.internal.fit.Divisions;
import org.mtt4j.auto.internal.fit.FirstGuess;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.fit.Learner;
import org.mtt4j.auto.internal.fit.TimingHypothesis;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.registration.Offsets;
import org.mtt4j.auto.internal.state.DetectionKey;
import org.mtt4j.auto.internal.state.Histories;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.auto.internal.state.SavedScans;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The live method for targets that a sensor locates: a {@link Window} of the search, under the {@link Learner}'s model.
 * Not thread-safe.
 */
public final class LivePoints implements LiveMethod {
    /** The layers of a scan whose rows are not out yet: the index of its first, and that after its last. */
    record Span(NamedScan scan, int from, int to) {}

    final LiveState state;
    private final FilterFamily family;
    final Learner learner;
    final LiveRows rows;
    final Deque<Span> spans = new ArrayDeque<>();

    /** Those that fix a position are numbered in their order, and the others have the number -1. */
    final Map<String, Source> sources = new LinkedHashMap<>();

    ScanNodesBuilder builder = new ScanNodesBuilder();

    @Nullable
    Window window;

    /** The times of the window's first scan, of the last rows, and of the last search for ended tracks. */
    double start = Double.NaN;

    double reported = Double.NEGATIVE_INFINITY;
    double sweptAt = Double.NEGATIVE_INFINITY;

    public LivePoints(LiveState state, FilterFamily family) {
        this.state = state;
        this.family = family;
        learner = new Learner(family);
        rows = new LiveRows(new LiveChains(state));
    }

    @Override
    public String kind() {
        return "the self-tuned tracker";
    }

    List<Source> locating() {
        return sources.values().stream().filter(source -> source.slot() >= 0).toList();
    }

    private Source source(NamedScan scan) {
        return Objects.requireNonNull(sources.get(scan.name()));
    }

    public boolean lacksPositions() {
        return !sources.isEmpty() && locating().isEmpty();
    }

    /** Those of the recent scans, which are linked anew for it. */
    public Innovations innovations() {
        if (learner.fit == null || learner.scans.isEmpty() || !state.restored.areResolved()) {
            return Innovations.NONE;
        }
        Scans recent = learner.recent();
        SceneParameters model = learner.fit.model();
        SceneModel scene = SceneModels.of(model, family, recent.sources());
        List<ScanNodes> layers = recent.layers(model);
        return Innovations.of(TrackSelection.of(new Partition(layers, scene).linked(), model), scene);
    }

    public boolean hasReportedNothing() {
        return reported == Double.NEGATIVE_INFINITY
                && state.tracks.ids == 0
                && !locating().isEmpty();
    }

    @Override
    public void check(NamedScan named, SceneParameters given) {
        MeasurementModel measured = named.scan().sensor().model();
        if (sources.isEmpty()) {
            Stream.of(Key.SPEED, Key.DAMPING, Key.DIFFUSION, Key.PERSISTENCE)
                    .forEach(key -> given.each(key, measured.axes()));
            family.filter(given.assuming(Key.PROCESS_NOISE, 1), measured);
        }
        int[] lengths = appearances(Stream.of(named)).toArray();
        int usual = lengths.length == 0
                ? 0
                : appearances(learner.scans.stream()).findFirst().orElse(lengths[0]);
        Arrays.stream(lengths).forEach(length -> Checks.dimension("an appearance", length, usual));
    }

    private static IntStream appearances(Stream<NamedScan> scans) {
        return scans.flatMap(one -> one.scan().detections().stream())
                .filter(seen -> !seen.attributes().isEmpty())
                .flatMap(seen -> seen.get(Attribute.APPEARANCE).stream())
                .mapToInt(vector -> vector.length);
    }

    @Override
    public void link(NamedScan scan) {
        boolean isNew = !sources.containsKey(scan.name());
        if (isNew) {
            Sensor sensor = scan.scan().sensor();
            sources.put(
                    scan.name(), new Source(Source.locates(sensor) ? locating().size() : -1, scan.name(), sensor));
        }
        if (source(scan).slot() >= 0) {
            if (learner.fit != null && isNew) {
                Scans own = new Scans(List.of(scan));
                use(learner.fit.map(model -> FirstGuess.withSensor(model, state.given, own, FirstGuess.Start.OPEN)));
                learner.restart();
            }
            learner.add(scan);
        }
        spans.add(append(scan));
    }

    private Span append(NamedScan scan) {
        int from = builder.count();
        if (window != null && learner.fit != null && source(scan).slot() >= 0) {
            List<ScanNodes> layers = source(scan).layers(scan.scan(), learner.fit.model(), builder);
            layers.forEach(window::append);
            rows.chains.passOn(window, layers);
        }
        return new Span(scan, from, builder.count());
    }

    @Override
    public void revise(NamedScan newest) {
        if (source(newest).slot() < 0) {
            return;
        }
        if (state.restored.areResolved()) {
            learn();
            boolean revised = window != null && window.revise();
            if (window != null && (markDaughters(window) || revised)) {
                rows.chains.passOn(window, window.layers());
            }
        } else if (window != null) {
            window.skipOverdueRevisions();
            window.keepLinks(learner.scans.size());
        }
        if (window != null) {
            trim(window, source(newest).slot());
        }
    }

    /** A detection joins its track's history when it leaves the window, and each later repeat of it on arrival. */
    private void trim(Window recent, int slot) {
        recent.trim(spans.getFirst().from - 1, node -> rows.chains.record(node, node.hits(), state.histories));
        for (Node node : builder.stale(slot, recent.layers().get(0))) {
            rows.chains.record(node, Stream.of(node.repeats.get(node.repeats.size() - 1)), state.histories);
        }
    }

    /** Marks the daughters in the scans that are not yet reported. Returns whether targets divide here at all. */
    private boolean markDaughters(Window recent) {
        double rate = learner.fit == null ? 0 : learner.fit.model().get(Key.DIVISION);
        if (rate > 0) {
            Set<Node> daughters = new Divisions(
                            recent.layers(),
                            node -> node.after != null || node.forward().score > 0,
                            recent.scores().model().flow())
                    .daughters(rate);
            for (ScanNodes layer : recent.layers(spans.getFirst().from, builder.count())) {
                layer.nodes.forEach(node -> rows.chains.setDaughter(node, daughters.contains(node)));
            }
        }
        return rate > 0;
    }

    private void learn() {
        boolean complete = locating().stream().allMatch(source -> source.isComplete(state.given));
        learner.guess(state.given, complete).ifPresent(this::use);
        if (window != null && !complete) {
            learner.detectChange(window.layers(spans.getLast().from, spans.getLast().to));
            learner.work(state.given, locating().get(0).name(), window).ifPresent(this::use);
        } else if (window != null) {
            window.keepLinks(0);
        }
    }

    /**
     * The recent scans are linked again under a model that reads them in another way, or that replaces an early guess.
     */
    private void use(FitResult result) {
        FitResult before = learner.fit;
        SceneParameters model = learner.accept(result).model();
        boolean settled =
                before != null && before.foundTracks() && state.time - start > 2 * Scans.LEAST_LOOKS * model.period();
        if (window != null
                && before != null
                && (settled || !result.fresh())
                && hasSameTimingAndOffsets(before.model(), model, window)) {
            window.use(SceneModels.of(model, family, locating()));
        } else {
            relink(
                    model,
                    window == null
                            ? Map.of()
                            : rows.chains.byDetection(
                                    window, spans.isEmpty() ? builder.count() : spans.getFirst().from));
        }
    }

    /** Tracks that were filtered under other offsets would take the change for a leap. */
    private boolean hasSameTimingAndOffsets(SceneParameters before, SceneParameters after, Window recent) {
        return TimingHypothesis.isSame(before, after)
                && locating().stream()
                        .noneMatch(source -> Offsets.jump(
                                source,
                                before,
                                after,
                                recent.open().stream()
                                        .map(last -> last.forward().estimate().mean())));
    }

    /** Links the recent scans anew, and gives the chains the ids that their detections had. */
    private void relink(SceneParameters model, Map<DetectionKey, Long> oldIds) {
        List<NamedScan> waiting = spans.stream().map(Span::scan).toList();
        int out = learner.scans.size()
                - (int) waiting.stream().filter(one -> source(one).slot() >= 0).count();
        double since = state.time - Scans.LEAST_LOOKS * learner.period();
        List<NamedScan> scans = Stream.concat(
                        learner.scans.stream().limit(Math.max(0, out)).filter(one -> one.time() >= since),
                        waiting.stream())
                .toList();
        start = scans.isEmpty() ? state.time : scans.get(0).time();
        builder = new ScanNodesBuilder();
        Window made = newWindow(model);
        window = made;
        spans.clear();
        for (NamedScan scan : scans) {
            spans.add(append(scan));
            // Without the revisions that it would have had live, the ids would pass to chains that are about to change.
            if (source(scan).slot() >= 0) {
                made.revise();
            }
        }
        while (spans.size() > waiting.size()) {
            spans.removeFirst();
        }
        rows.chains.carryOver(oldIds, made);
    }

    Window newWindow(SceneParameters model) {
        return new Window(
                SceneModels.of(model, family, locating()),
                Geometry.of(locating().get(0).model()),
                start);
    }

    /**
     * Goes on from the rows and the model of an offline run over the scans that wait. Reports the tracks that are left.
     */
    public Report adopt(List<Track> offline, SceneParameters fitted) {
        SceneParameters model = learner.accept(FitResult.of(learner.recent().withPeriod(fitted), !offline.isEmpty()))
                .model();
        Map<DetectionKey, Long> ids = new HashMap<>();
        offline.forEach(row ->
                row.detection().ifPresent(seen -> ids.put(new DetectionKey(row.time(), seen), row.id())));
        learner.restart();
        relink(model, ids);
        spans.clear();
        reported = state.time;
        Set<Long> likely = predict(state.time).stream()
                .filter(track -> track.existence() > LiveRows.KEEP)
                .map(Track::id)
                .collect(Collectors.toSet());
        return new Report(
                state.tracks.shown().stream()
                        .filter(last -> likely.contains(last.id()))
                        .toList(),
                true,
                alive());
    }

    @Override
    public Report report(Scan scan) {
        Span span = spans.removeFirst();
        reported = scan.time();
        if (window == null || learner.fit == null || span.to == 0) {
            return new Report(List.of(), false, Optional.empty());
        }
        List<ScanNodes> own = window.layers(span.from, span.to);
        List<Track> tracks = learner.fit.foundTracks()
                ? rows.at(window, learner.fit.model(), reported, span.to - 1, own)
                : List.of();
        if (source(span.scan).slot() < 0) {
            SceneParameters model = BearingUpdates.assumed(learner.fit.model(), source(span.scan));
            tracks = BearingUpdates.refined(
                    tracks, scan, model.configuration(span.scan.name()).apply(scan.sensor()));
        }
        boolean sweeps = reported - sweptAt >= learner.period() / 2;
        sweptAt = sweeps ? reported : sweptAt;
        return new Report(tracks, own.isEmpty() || !own.get(0).reports, sweeps ? alive() : Optional.empty());
    }

    private Optional<Set<Long>> alive() {
        Optional<Set<Long>> alive = Optional.ofNullable(window).map(rows.chains::ids);
        if (learner.fit != null) {
            Reidentification gallery = new Reidentification(learner.fit.model());
            alive.ifPresent(ids -> gallery.keep(state.tracks.known.values(), state.time, ids));
        }
        return alive;
    }

    @Override
    public List<Track> predict(double time) {
        Window recent = window;
        return recent == null ? List.of() : rows.predict(recent, model(), time, state.tracks.known.keySet());
    }

    @Override
    public SceneParameters model() {
        return learner.fit == null ? state.given : Estimates.withTypicalLevel(learner.fit.model());
    }

    @Override
    public void recordRecent(Histories histories) {
        Stream.ofNullable(window)
                .flatMap(recent -> recent.layers().stream())
                .flatMap(layer -> layer.nodes.stream())
                .forEach(node -> rows.chains.record(node, node.hits(), histories));
    }

    @Override
    public void write(StateWriter out, SavedScans scans) {
        SavedPoints.write(this, out, scans);
    }

    @Override
    public void read(StateReader in) {
        SavedPoints.read(this, in);
    }
}

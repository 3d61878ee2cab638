package org.mtt4j.auto.internal.points;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.fit.FirstGuess;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.fit.Learner;
import org.mtt4j.auto.internal.fit.TimingHypothesis;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.registration.Offsets;
import org.mtt4j.auto.internal.state.Histories;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.DetectionKey;

/**
 * The live method for point targets and boxes: a {@link Window} of the search, under the {@link Learner}'s model.
 * Not thread-safe.
 */
public final class LivePoints implements LiveMethod {
    /** The layers of a scan whose rows are not out yet: the index of its first, and that after its last. */
    record Span(NamedScan scan, int from, int to) {}

    /** Chosen, in periods: how long a track from crossings stays in doubt, and how often it is then questioned. */
    private static final double DOUBTFUL_PERIODS = 24;

    private static final double BETWEEN_RELINKS = 2;

    final LiveState state;
    private final FilterFamily family;
    public final Learner learner;
    final LiveRows rows;
    final Deque<Span> spans = new ArrayDeque<>();

    /** By name, in the order of their numbers. */
    final Map<String, Source> sources = new LinkedHashMap<>();

    ScanNodesBuilder builder = new ScanNodesBuilder();

    @Nullable
    Window window;

    /** The times of the window's first scan, of the last rows, and of the last search for ended tracks. */
    double start = Double.NaN;

    double reported = Double.NEGATIVE_INFINITY;
    double sweptAt = Double.NEGATIVE_INFINITY;

    /** The times of the last fresh linking and of the last new id, and the number of ids then. */
    double relinkedAt = Double.NEGATIVE_INFINITY;

    double newIdAt = Double.NEGATIVE_INFINITY;
    long ids;

    public LivePoints(LiveState state, FilterFamily family) {
        this.state = state;
        this.family = family;
        learner = new Learner(family);
        rows = new LiveRows(new LiveChains(state), family);
    }

    @Override
    public String kind() {
        return "the self-tuned tracker";
    }

    List<Source> sources() {
        return List.copyOf(sources.values());
    }

    private Source source(NamedScan scan) {
        return Objects.requireNonNull(sources.get(scan.name()));
    }

    /** Whether it has had scans, and none of a sensor that fixes a position. */
    public boolean lacksPositions() {
        return !sources.isEmpty() && sources.values().stream().noneMatch(Source::locates);
    }

    /** Whether its model has found tracks, or could not have tried yet. */
    public boolean mayHaveTracks() {
        return learner.fit == null || learner.fit.foundTracks();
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
                && !sources().isEmpty();
    }

    @Override
    public void check(NamedScan named, SceneParameters given) {
        MeasurementModel measured = named.scan().sensor().model();
        if (sources.isEmpty()) {
            Stream.of(Key.SPEED, Key.DAMPING, Key.DIFFUSION, Key.PERSISTENCE)
                    .forEach(key -> given.each(key, measured.axes()));
            family.filter(given.assuming(Key.PROCESS_NOISE, 1), measured);
        }
        family.check(given, named.scan().sensor());
        Reidentification.checkAppearances(named, learner.scans);
    }

    @Override
    public void link(NamedScan scan) {
        boolean isNew = !sources.containsKey(scan.name());
        know(scan);
        if (learner.fit != null && isNew) {
            Scans own = new Scans(List.of(scan));
            use(learner.fit.map(model -> FirstGuess.withSensor(model, state.given, own, FirstGuess.Start.OPEN)));
            learner.restart();
        }
        learner.add(scan);
        spans.add(append(scan));
    }

    private void know(NamedScan scan) {
        sources.computeIfAbsent(
                scan.name(),
                name -> new Source(sources.size(), name, scan.scan().sensor()));
    }

    /**
     * Goes on from the scans that another method has kept, the waiting ones among them, with its estimates and its ids.
     */
    public void takeOver(List<NamedScan> scans, SceneParameters estimates, Map<DetectionKey, Long> ids) {
        scans.forEach(this::know);
        scans.forEach(learner::add);
        state.waiting.forEach(scan -> spans.add(new Span(scan, 0, 0)));
        if (estimates.has(Key.PERIOD) && !scans.isEmpty()) {
            relink(
                    learner.accept(FitResult.of(FirstGuess.completed(estimates, learner.recent()), true))
                            .model(),
                    ids);
        }
    }

    private Span append(NamedScan scan) {
        int from = builder.count();
        if (window != null && learner.fit != null && sources.containsKey(scan.name())) {
            window.pauseStarts(!state.restored.areResolved());
            List<ScanNodes> layers = source(scan).layers(scan.scan(), learner.fit.model(), builder);
            layers.forEach(window::append);
            rows.chains.passOn(window, layers);
        }
        return new Span(scan, from, builder.count());
    }

    @Override
    public void revise(NamedScan newest) {

        if (state.restored.areResolved()) {
            learn();
            if (learner.fit != null && window != null && needsCrossings()) {
                questionCrossings(learner.fit.model());
            }
            if (window != null && window.revise()) {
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

    private void learn() {
        boolean complete = family.isComplete(state.given, sources());
        learner.guess(state.given, complete).ifPresent(this::use);
        if (window != null && !complete) {
            learner.detectChange(window.layers(spans.getLast().from, spans.getLast().to));
            learner.work(state.given, Source.reference(sources()), window).ifPresent(this::use);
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
                && (settled || !result.fresh() || (before.foundTracks() && needsCrossings()))
                && hasSameTimingAndOffsets(before.model(), model, window)) {
            window.use(SceneModels.of(model, family, sources()));
        } else {
            relink(model);
        }
    }

    private void relink(SceneParameters model) {
        relink(
                model,
                window == null
                        ? Map.of()
                        : rows.chains.byDetection(window, spans.isEmpty() ? builder.count() : spans.getFirst().from));
    }

    /** Tracks that were filtered under other offsets would take the change for a leap. */
    private boolean hasSameTimingAndOffsets(SceneParameters before, SceneParameters after, Window recent) {
        return TimingHypothesis.isSame(before, after)
                && sources().stream()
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
        int out = learner.scans.size() - waiting.size();
        double since = state.time - (needsCrossings() ? DOUBTFUL_PERIODS : Scans.LEAST_LOOKS) * learner.period();
        List<NamedScan> scans = Stream.concat(
                        learner.scans.stream().limit(Math.max(0, out)).filter(one -> one.time() >= since),
                        waiting.stream())
                .toList();
        start = scans.isEmpty() ? state.time : scans.get(0).time();
        builder = new ScanNodesBuilder();
        Window made = newWindow(model);
        window = made;
        spans.clear();
        if (needsCrossings()) {
            made.startAt(scans.stream()
                            .mapToInt(scan -> source(scan).reports(model) ? Math.max(1, scan.size()) : 1)
                            .sum()
                    - 1);
        }
        relinkedAt = state.time;
        for (NamedScan scan : scans) {
            spans.add(append(scan));
            // Without the revisions that it would have had live, the ids would pass to chains that are about to change.
            if (!made.layers().isEmpty() && !needsCrossings()) {
                made.revise();
            }
        }
        if (!made.layers().isEmpty() && needsCrossings()) {
            made.revise();
        }
        while (spans.size() > waiting.size()) {
            spans.removeFirst();
        }
        rows.chains.carryOver(oldIds, made);
    }

    private boolean needsCrossings() {
        return lacksPositions() && family.initiator().equals(Initiators.LEAST_SQUARES);
    }

    /**
     * Lines of sight cross by chance too, and such a track holds on to its detections. So for a while after each new
     * id, the recent scans are linked anew now and then, with more evidence than there was at first, and the likelier
     * links stay.
     */
    private void questionCrossings(SceneParameters model) {
        newIdAt = state.tracks.ids > ids ? state.time : newIdAt;
        ids = state.tracks.ids;
        if (state.time - newIdAt < DOUBTFUL_PERIODS * model.period()
                && state.time - relinkedAt >= BETWEEN_RELINKS * model.period()) {
            Window present = Objects.requireNonNull(window);
            ScanNodesBuilder presentBuilder = builder;
            List<Span> presentSpans = List.copyOf(spans);
            double presentStart = start;
            relink(model);

            if (Objects.requireNonNull(window).recentScore() < present.recentScore() + SceneModel.PENALTY) {
                window = present;
                builder = presentBuilder;
                start = presentStart;
                spans.clear();
                spans.addAll(presentSpans);
            }
        }
    }

    Window newWindow(SceneParameters model) {
        return new Window(
                SceneModels.of(model, family, sources()),
                Geometry.of(sources().get(0).model()),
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
    public List<Track> tentative() {
        Window recent = window;
        return recent == null ? List.of() : rows.tentative(recent, state.time);
    }

    @Override
    public void drop(long id) {
        if (window != null) {
            rows.chains.leave(window, id, Math.nextUp(state.time));
        }
    }

    @Override
    public List<double[]> places() {
        return state.places(learner.kept());
    }

    @Override
    public void write(StateWriter out, SavedScans scans) {
        SavedPoints.write(this, out, scans);
    }

    @Override
    public void read(StateReader in) {
        SavedPoints.read(this, in);
    }

    /** Those of the recent scans, each where it then was. */
    public Stream<Sensor> recentSensors() {
        return window == null ? Stream.empty() : window.layers().stream().map(layer -> layer.given);
    }
}

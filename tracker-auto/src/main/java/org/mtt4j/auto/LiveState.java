package org.mtt4j.auto;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.auto.internal.IdMatcher;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Workers;

/** All that a {@link LiveTracker} has learnt from its scans, and the steps that take one more. Not thread-safe. */
final class LiveState {
    /**
     * A scan whose rows are not out yet.
     *
     * @param scan as the caller gave it
     * @param name of its sensor
     * @param from the index of its first layer
     * @param to that after its last
     */
    record Waiting(Scan scan, String name, int from, int to) {}

    private final GivenParameters knowledge;
    final FilterFamily family;
    final SensorNames names = new SensorNames();

    /** Those that fix a position are numbered in their order, and the others have the number -1. */
    final Map<String, Source> sources = new LinkedHashMap<>();

    final Learner learner;
    final LiveRows rows = new LiveRows();
    final Deque<Waiting> waiting = new ArrayDeque<>();
    final SavedSensors savedSensors = new SavedSensors();

    /** What the caller knows of the sensors so far. */
    SceneParameters given;

    ScanNodesBuilder maker = new ScanNodesBuilder();

    @Nullable
    Window window;

    Refit.@Nullable Result fit;
    double start = Double.NaN;
    double time = Double.NEGATIVE_INFINITY;

    /** The time of the last rows, and that at which ended tracks were last looked for. */
    double released = Double.NEGATIVE_INFINITY;

    double sweptAt = Double.NEGATIVE_INFINITY;

    LiveState(GivenParameters knowledge, FilterFamily family) {
        this.knowledge = knowledge;
        given = knowledge.model();
        this.family = family;
        learner = new Learner(family);
    }

    List<Source> locating() {
        return sources.values().stream().filter(source -> source.slot() >= 0).toList();
    }

    double period() {
        return fit == null ? Double.POSITIVE_INFINITY : fit.model().period();
    }

    SceneModel scene(SceneParameters model) {
        return SceneModels.of(model, family, locating());
    }

    private boolean isFixed() {
        return locating().stream().allMatch(source -> OfflineRun.isComplete(given, source));
    }

    /** All that can refuse a scan, so that nothing has changed when it does. */
    void check(Scan scan) {
        Checks.forward("scan", scan.time(), time);
        Sensor sensor = scan.sensor();
        Source own = sensor.name().isEmpty() ? null : sources.get(sensor.name());
        Source fresh = new Source(0, sensor.name(), sensor);
        Scans.requireFit(
                sensor,
                own == null ? fresh : own,
                sources.isEmpty() ? fresh : sources.values().iterator().next());
        if (own == null && (sources.isEmpty() || !sensor.name().isEmpty())) {
            Sensor configured = knowledge
                    .with(given, fresh, List.of(scan))
                    .configuration(sensor.name())
                    .apply(sensor);
            Stream.of(Key.SPEED, Key.DAMPING, Key.DIFFUSION, Key.PERSISTENCE)
                    .forEach(parameter -> given.each(parameter, sensor.model().axes()));
            family.filter(given.assuming(Key.PROCESS_NOISE, 1), configured.model());
        }
        if (scan.detections().stream().anyMatch(seen -> !seen.attributes().isEmpty())) {
            Stream<Detection> earlier = learner.scans.stream().flatMap(kept -> kept.detections().stream());
            int[] lengths = Stream.concat(
                            earlier.flatMap(seen -> seen.get(Attribute.APPEARANCE).stream())
                                    .limit(1),
                            scan.detections().stream().flatMap(seen -> seen.get(Attribute.APPEARANCE).stream()))
                    .mapToInt(vector -> vector.length)
                    .toArray();
            Arrays.stream(lengths).forEach(length -> Checks.dimension("an appearance", length, lengths[0]));
        }
        for (Detection detection :
                sensor.hasClutter() || sensor.hasBirths() ? scan.detections() : List.<Detection>of()) {
            sensor.clutterDensity(detection);
            sensor.birthDensity(detection);
        }
    }

    /** Takes a checked scan: learn, link, revise. */
    void add(Scan scan, Consumer<Node> settled) {
        String name = names.next(scan);
        boolean isNew = !sources.containsKey(name);
        if (isNew) {
            boolean locates = new Source(0, name, scan.sensor()).locates();
            sources.put(name, new Source(locates ? locating().size() : -1, name, scan.sensor()));
            given = knowledge.with(given, new Source(0, name, scan.sensor()), List.of(scan));
        }
        savedSensors.resolve(name, scan.sensor());
        time = scan.time();
        Source source = Objects.requireNonNull(sources.get(name));
        if (source.slot() < 0) {
            waiting.add(new Waiting(scan, name, maker.count(), maker.count()));
            return;
        }
        learner.add(scan, name, period());
        if (fit != null && isNew) {
            Scans own = new Scans(List.of(scan), List.of(name), false);
            use(new Refit.Result(
                    Refit.withSensor(fit.model(), given, own, FirstGuess.Start.OPEN),
                    Refit.withSensor(fit.guess(), given, own, FirstGuess.Start.OPEN),
                    fit.foundTracks(),
                    false));
            learner.restart();
        }
        link(scan, source);
        if (savedSensors.areResolved()) {
            learn(scan);
            boolean revised = window != null && window.revise();
            if (window != null && (markDaughters(window) || revised)) {
                rows.chains.passOn(window.layers());
            }
        }
        if (window != null) {
            window.trim(waiting.isEmpty() ? maker.count() : waiting.getFirst().from - 1, settled);
        }
    }

    /** In the scans whose rows are not out yet. Returns whether targets divide here at all. */
    private boolean markDaughters(Window recent) {
        double rate = fit == null ? 0 : fit.model().get(Key.DIVISION);
        if (rate > 0) {
            Set<Node> daughters = new Divisions(
                            recent.layers(),
                            node -> node.after != null || node.forward().score > 0,
                            recent.scores().model().flow())
                    .daughters(rate);
            for (ScanNodes layer : recent.layers(waiting.getFirst().from, maker.count())) {
                layer.nodes.forEach(node -> rows.chains.setDaughter(node, daughters.contains(node)));
            }
        }
        return rate > 0;
    }

    private void link(Scan scan, Source source) {
        int from = maker.count();
        if (window != null && fit != null) {
            List<ScanNodes> layers = maker.of(
                    scan,
                    source.slot(),
                    source.reports(fit.model()),
                    fit.model().get(source.name(), Key.REPEATS) > 0);
            layers.forEach(window::append);
            rows.chains.passOn(layers);
        }
        waiting.add(new Waiting(scan, source.name(), from, maker.count()));
    }

    private void learn(Scan scan) {
        if (fit == null
                || (!fit.foundTracks()
                        && learner.canGuessAgain(scan.detections().size()))) {
            begin();
        }
        if (window != null && !isFixed() && !waiting.isEmpty()) {
            int starts = 0;
            for (ScanNodes layer : window.layers(waiting.getLast().from, waiting.getLast().to)) {
                starts += (int) layer.nodes.stream()
                        .filter(node -> node.before == null || node.before.forward().score < 0)
                        .count();
            }
            learner.note(starts, period());
        }
        if (fit != null && !isFixed()) {
            learner.work(given, locating().get(0).name(), fit, scan.detections().size())
                    .ifPresent(this::use);
        }
    }

    /** The first model needs two times to take its scales from. */
    private void begin() {
        Scans recent = learner.recent();
        Source lead = recent.source(recent.all().size() - 1);
        Scans own = recent.of(lead::equals);
        if (isFixed() && (own.span() > 0 || lead.reports(given) || given.has(Key.PERIOD))) {
            SceneParameters model = given.assuming(Key.PERIOD, OfflineRun.period(recent, given));
            use(new Refit.Result(model, model, true, true));
        } else if (own.span() > 0 && own.count() > 1) {
            TimingHypothesis reading = TimingHypothesis.all(own, given, false).get(0);
            SceneParameters guess = Refit.guess(recent, given, family, lead, reading, FirstGuess.Start.OPEN);
            HardEm first = new HardEm(recent, guess, guess, family, Workers.ALONE);
            first.fitCounts(false);
            first.use(first.model());
            boolean found = first.showsTargets();
            if (fit == null || (found && first.isClear())) {
                use(new Refit.Result(guess, guess, found, true));
                learner.restart();
            }
        }
    }

    /**
     * The recent scans are linked again under a model that reads them in another way, or that replaces an early guess.
     */
    private void use(Refit.Result result) {
        Refit.Result before = fit;
        SceneParameters model = result.model();
        SceneParameters guess = result.guess();
        for (Source source : locating()) {
            if (before != null && !model.has(source.name(), Key.BIRTH_DENSITY)) {
                model = model.withSensorOf(before.model(), source.name());
                guess = guess.withSensorOf(before.guess(), source.name());
            }
        }
        boolean found = result.foundTracks() || (before != null && before.foundTracks() && !result.fresh());
        fit = new Refit.Result(model, guess, found, false);
        boolean trusted = before != null
                && (!result.fresh() || (before.foundTracks() && time - start > 2 * Learner.LEAST_LOOKS * period()));
        if (window != null
                && trusted
                && readAlike(Objects.requireNonNull(before).model(), model, window)) {
            window.use(scene(model));
        } else {
            relink(model);
        }
    }

    /** Tracks that were filtered under other offsets would take the change for a leap. */
    private boolean readAlike(SceneParameters before, SceneParameters after, Window recent) {
        return TimingHypothesis.isSame(before, after)
                && locating().stream()
                        .noneMatch(source -> Offsets.jump(
                                source,
                                before,
                                after,
                                recent.open().stream()
                                        .map(last -> last.forward().estimate().mean())));
    }

    private void relink(SceneParameters model) {
        Map<List<Object>, Long> labels = new HashMap<>();
        if (window != null) {
            window.nodes()
                    .filter(node -> rows.chains.of(node) != 0)
                    .forEach(node -> labels.put(key(node), rows.chains.of(node)));
        }
        List<Waiting> unreleased = List.copyOf(waiting);
        List<Scan> scans = new ArrayList<>();
        List<String> own = new ArrayList<>();
        int before = learner.scans.size()
                - (int) unreleased.stream().filter(one -> slot(one.name) >= 0).count();
        double since = time - Learner.LEAST_LOOKS * period();
        for (int k = 0; k < before; k++) {
            if (learner.scans.get(k).time() >= since) {
                scans.add(learner.scans.get(k));
                own.add(learner.names.get(k));
            }
        }
        start = scans.isEmpty() ? unreleased.get(0).scan.time() : scans.get(0).time();
        maker = new ScanNodesBuilder();
        Window made = new Window(scene(model), Geometry.of(locating().get(0).model()), start);
        window = made;
        for (int k = 0; k < scans.size(); k++) {
            linkAgain(scans.get(k), own.get(k), made);
        }
        waiting.clear();
        for (Waiting one : unreleased) {
            if (slot(one.name) < 0) {
                waiting.add(new Waiting(one.scan, one.name, maker.count(), maker.count()));
            } else {
                linkAgain(one.scan, one.name, made);
            }
        }
        carryOver(labels, made);
    }

    /** With the revisions that it would have had live, or the ids would pass to chains that are about to change. */
    private void linkAgain(Scan scan, String name, Window made) {
        link(scan, Objects.requireNonNull(sources.get(name)));
        if (!made.layers().isEmpty()) {
            made.revise();
        }
    }

    int slot(String name) {
        return Objects.requireNonNull(sources.get(name)).slot();
    }

    private static List<Object> key(Node node) {
        return List.of(node.time(), node.layer.slot, node.detection);
    }

    /** Each id goes to the chain that has the latest detection with it. */
    private void carryOver(Map<List<Object>, Long> labels, Window window) {
        IdMatcher<Long, Node> ids = new IdMatcher<>((id, first) -> rows.chains.issue(first, id));
        for (int index = window.layers().size() - 1; index >= 0; index--) {
            for (Node node : window.layers().get(index).nodes) {
                ids.offer(labels.get(key(node)), node.start());
            }
        }
        rows.chains.passOn(window.layers());
    }

    /** The rows of the oldest scan that waits. */
    List<Track> release(TrackListener events) {
        Waiting next = waiting.removeFirst();
        released = next.scan.time();
        if (window == null || fit == null || next.to == 0) {
            return List.of();
        }
        List<ScanNodes> own = window.layers(next.from, next.to);
        List<Track> tracks = fit.foundTracks() ? rows.at(window, fit.model(), released, next.to - 1, own) : List.of();
        if (slot(next.name) < 0) {
            SceneParameters model = BearingUpdates.assumed(fit.model(), Objects.requireNonNull(sources.get(next.name)));
            tracks = BearingUpdates.refined(
                    tracks, next.scan, model.configuration(next.name).apply(next.scan.sensor()));
        }
        boolean sweeps = released - sweptAt >= period() / 2;
        sweptAt = sweeps ? released : sweptAt;
        Optional<Set<Long>> alive = sweeps
                ? Optional.of(window.nodes().map(node -> rows.chains.of(node)).collect(Collectors.toSet()))
                : Optional.empty();
        rows.note(released, tracks, own.isEmpty() || !own.get(0).reports, alive, events);
        return tracks;
    }
}

package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.state.IdMatcher;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.auto.internal.state.SavedScans;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The {@link Triangulation} of the recent looks of an endless scene. Not thread-safe. */
public final class LiveBearings implements LiveMethod {
    public static final String KIND = "the self-tuned tracker of bearings";

    /** Chosen, in periods: the looks that are kept, for several sensors and for one that moves. */
    private static final double WINDOW = 40;

    private static final double LONG_WINDOW = 300;

    /** Chosen, in periods: how far back new targets are looked for, and how long one is reported unseen. */
    private static final double NEW = 4;

    private static final double COASTING = 2.5;

    /** Chosen: fresh fits begin at so many detections, and come when those have grown by a factor or by ten samples. */
    private static final int FIRST_FIT = 10;

    private static final double GROWTH = 1.5;

    private final LiveState state;
    private Triangulation found = new Triangulation(new BearingScene(new ArrayList<>(), List.of()));
    private double seen;
    private double due = FIRST_FIT;
    private double improvedAt = Double.NEGATIVE_INFINITY;

    public LiveBearings(LiveState state) {
        this.state = state;
    }

    @Override
    public String kind() {
        return KIND;
    }

    public Triangulation found() {
        return found;
    }

    private boolean isFitted() {
        return found.scene.model().has(Key.PERIOD);
    }

    @Override
    public void link(NamedScan scan) {
        BearingScene scene = found.scene;
        BearingScan look = new BearingScan(scan);
        scene.looks.add(look);
        seen += look.owners.length;
        forget(Math.min(
                state.waiting.getFirst().time(),
                scan.time() - (scene.isMonocular() ? LONG_WINDOW : WINDOW) * scene.period()));
        if (scene.baseline > 0 && isFitted()) {
            SceneParameters model = scene.model();
            boolean known = Stream.of(Key.NOISE, Key.CLUTTER_DENSITY, Key.DETECTION_PROBABILITY)
                    .allMatch(key -> model.has(scan.name(), key));
            scene.use(known ? model : BearingFit.guess(scene, model.withSensorOf(state.given, scan.name()), 1));
            found.refit();
            found.append(look);
        }
    }

    @Override
    public void revise(NamedScan newest) {
        BearingScene scene = found.scene;
        if (scene.baseline > 0 && isFitted() && newest.time() - improvedAt >= 0.99 * scene.period()) {
            improvedAt = newest.time();
            found.improve(newest.time() - NEW * scene.period(), 0);
            BearingFit.estimate(found);
        }
        if (scene.baseline > 0
                && seen >= due
                && scene.looks.size() > 2 * scene.names().size()) {
            due = seen + Math.min((GROWTH - 1) * seen, 10 * BearingFit.SAMPLE);
            compete(BearingFit.of(scene, state.given, Workers.ALONE));
        }
    }

    private void forget(double before) {
        List<BearingScan> looks = found.scene.looks;
        looks.subList(0, isFitted() ? found.scene.from(before) : Math.max(0, looks.size() - BearingFit.SAMPLE))
                .clear();
        found.targets.forEach(target ->
                target.sights.removeIf(sight -> sight.time() < looks.get(0).time()));
        found.scene.measure();
    }

    /** A fresh fit that is likelier takes over. Each id goes to the target that has the latest detection with it. */
    private void compete(Triangulation fresh) {
        if (isFitted() && !(BearingFit.logLikelihood(fresh) > BearingFit.logLikelihood(found) + 1)) {
            return;
        }
        IdMatcher<Long, BearingTrack> ids = new IdMatcher<>((id, target) -> target.id = id);
        for (int k = found.scene.looks.size() - 1; k >= 0; k--) {
            for (int index = 0; index < found.scene.looks.get(k).owners.length; index++) {
                BearingTrack before = found.scene.looks.get(k).owners[index];
                ids.offer(before == null || before.id == 0 ? null : before.id, fresh.scene.looks.get(k).owners[index]);
            }
        }
        found = fresh;
    }

    @Override
    public Report report(Scan scan) {
        List<Track> rows = new ArrayList<>();
        List<BearingScan> looks = found.scene.between(scan.time(), scan.time());
        Optional<BearingScan> own = looks.stream()
                .filter(look -> look.scan.detections().equals(scan.detections())
                        && look.scan.sensor().name().equals(scan.sensor().name()))
                .findFirst();
        for (BearingTrack target : found.scene.baseline == 0 ? List.<BearingTrack>of() : found.targets) {
            if (scan.time() >= target.start() && scan.time() - target.end() <= COASTING * found.scene.period()) {
                target.id = target.id == 0 ? state.tracks.newId() : target.id;
                rows.add(row(target, scan.time(), own.flatMap(look -> look.detectionOf(target))));
            }
        }
        return state.finalReport(scan, rows, this);
    }

    private static Track row(BearingTrack target, double time, Optional<Detection> detection) {
        return new Track(target.id, time, target.at(time), Numbers.logistic(target.score), detection);
    }

    @Override
    public List<Track> predict(double time) {
        return found.targets.stream()
                .filter(target -> target.id > 0 && found.scene.baseline > 0)
                .map(target -> row(target, time, Optional.empty()))
                .toList();
    }

    @Override
    public SceneParameters model() {
        return isFitted() ? found.scene.model() : state.given;
    }

    @Override
    public void write(StateWriter out, SavedScans scans) {
        List<BearingScan> looks = found.scene.looks;
        out.number(seen)
                .number(due)
                .number(improvedAt)
                .list(found.scene.order, out::text)
                .list(looks, look -> scans.write(new NamedScan(look.name, look.scan)));
        found.scene.model().write(out);
        out.list(
                found.targets,
                target -> out.whole(target.id)
                        .list(
                                target.sights,
                                sight -> out.count(looks.indexOf(sight.look())).count(sight.index())));
    }

    @Override
    public void read(StateReader in) {
        seen = in.number();
        due = in.number();
        improvedAt = in.number();
        found.scene.order.addAll(in.list(in::text));
        List<BearingScan> looks = found.scene.looks;
        state.restored.list(in).forEach(scan -> looks.add(new BearingScan(scan)));
        found.scene.measure();
        found.scene.use(SceneParameters.read(in));
        found.targets.addAll(in.list(() -> {
            long id = in.whole();
            BearingTrack target = new BearingTrack(in
                    .list(() -> {
                        BearingScan look = in.among(looks);
                        return new BearingTrack.Sight(
                                look, Checks.between("a saved detection", in.count(), 0, look.owners.length - 1));
                    })
                    .stream());
            target.id = id;
            target.claim();
            return target;
        }));
        if (found.scene.baseline > 0) {
            found.refit();
        }
    }
}

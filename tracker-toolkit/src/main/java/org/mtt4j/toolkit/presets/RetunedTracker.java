package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.SavedSettings;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.tuning.Tuner;

/**
 * One of the named methods, which learns what its settings leave open as it goes. While it learns it keeps its scans,
 * estimates the settings again each time they have grown by half or more, and carries its ids over. Then it lets the
 * scans go, and memory is constant. Not thread-safe.
 */
final class RetunedTracker implements Tracker {
    private static final int FIRST_FIT_SCANS = 3;

    /** Learning ends with this many detections over this many scans, or at either limit. */
    private static final int ENOUGH_DETECTIONS = 4000;

    private static final int ENOUGH_SCANS = 40;
    private static final int MOST_DETECTIONS = 50_000;
    private static final int MOST_SCANS = 6000;
    private static final int LEAST_SCANS = 6;
    private final Settings given;
    private final Map<String, Sensor[]> bareSensors = new HashMap<>();
    private @Nullable ConfiguredTracker configured;
    private List<BufferedScan> buffer = new ArrayList<>();
    private Settings learnt = Settings.none();
    private boolean learning;
    private boolean lacksModels;
    private RestoredScans restored = new RestoredScans();
    private int due = FIRST_FIT_SCANS;
    private long approximateBefore;
    private double time = Double.NEGATIVE_INFINITY;
    private int axes;

    RetunedTracker(Settings given) {
        Trackers.method(given);
        this.given = SettingValues.withUsualBirths(given);
    }

    /** The given settings with the estimates so far. */
    Settings settings() {
        return configured == null ? given : configured.settings;
    }

    @Override
    public List<Track> update(Scan original) {
        Scan scan = new Scan(original.time(), bare(original.sensor()), original.detections());
        Space space = Space.of(scan.sensor().model());
        Checks.forward("scan", scan.time(), time);
        if (axes != 0 && space.axes() != axes) {
            Checks.dimension("the position that " + scan.sensor() + " reads", space.axes(), axes);
        }
        restored.resolve(new NamedScan(scan.sensor().name(), scan));
        if (lacksModels) {
            buffer = new ArrayList<>(buffer.stream()
                    .map(buffered -> buffered.completedBy(scan.sensor()))
                    .toList());
            lacksModels = buffer.stream().anyMatch(BufferedScan::lacksModel);
        }
        ConfiguredTracker current = configured == null
                        && SettingValues.areComplete(given, scan.sensor().name())
                        && !learning
                ? new ConfiguredTracker(given, space)
                : configured;
        boolean learns = learning || current == null || !current.knows(scan.sensor());
        boolean retunes = learns && buffer.size() + 1 >= due;
        boolean done = false;
        List<Scan> scans = List.of();
        if (retunes) {
            List<BufferedScan> usable = buffer.stream()
                    .filter(buffered -> !buffered.lacksModel()
                            && !restored.lacksModel(buffered.scan().sensor().name()))
                    .toList();
            scans = Stream.concat(usable.stream().map(BufferedScan::scan), Stream.of(scan))
                    .toList();
            Tuner.Estimate estimate = estimate(scans);
            done = estimate.foundTracks();
            if (current == null || !current.settings.equals(estimate.settings())) {
                ConfiguredTracker next = new ConfiguredTracker(estimate.settings(), space);
                next.replay(usable, current == null ? 0 : current.ids());
                current = next;
            }
        }
        List<Track> tracks = current != null && current.knows(scan.sensor()) ? current.update(scan) : List.of();
        if (retunes && configured != null) {
            approximateBefore = Math.max(approximateBefore, configured.approximateScans());
        }
        configured = current;
        time = scan.time();
        axes = space.axes();
        learning = learns;
        if (learns) {
            buffer.add(BufferedScan.of(scan, tracks));
        }
        if (retunes) {
            schedule(scans.stream().mapToInt(one -> one.detections().size()).sum(), done);
        }
        return tracks;
    }

    /** Who gives the whole model gets no guesses at the rest from a few scans, only the reading of the times. */
    private Tuner.Estimate estimate(List<Scan> scans) {
        // A noise that the caller chose covers stale positions too.
        Settings known =
                given.has(Setting.NOISE) ? given.orElse(Settings.none().with(Setting.REPEATS, "false")) : given;
        Tuner.Estimate all = Tuner.estimate(scans, known.orElse(learnt));
        Settings timed = given;
        for (String name : all.settings().sensors()) {
            timed = timed.orElse(Settings.none()
                    .withSensor(
                            name,
                            Settings.none()
                                    .with(
                                            Setting.REPORT_INTERVAL,
                                            all.settings().forSensor(name).number(Setting.REPORT_INTERVAL, 0))));
        }
        Settings plain = timed;
        return scans.stream()
                        .allMatch(scan ->
                                SettingValues.areComplete(plain, scan.sensor().name()))
                ? new Tuner.Estimate(plain, all.foundTracks())
                : all;
    }

    private Sensor bare(Sensor sensor) {
        Sensor[] known = bareSensors.get(sensor.name());
        if (known == null || !known[0].equals(sensor)) {
            known = new Sensor[] {sensor, BufferedScan.bare(sensor)};
            bareSensors.put(sensor.name(), known);
        }
        return known[1];
    }

    private void schedule(int detections, boolean foundTracks) {
        int scans = buffer.size();
        boolean full = scans >= MOST_SCANS || (detections >= MOST_DETECTIONS && scans >= LEAST_SCANS);
        if (foundTracks && (full || (detections >= ENOUGH_DETECTIONS && scans >= ENOUGH_SCANS))) {
            learnt = settings();
            learning = false;
            buffer = new ArrayList<>();
            due = FIRST_FIT_SCANS;
        } else if (full) {
            buffer = new ArrayList<>(buffer.subList(scans - scans / 4, scans));
            due = scans;
        } else {
            due = Math.max(scans + 1, Math.min(scans < 60 ? scans * 3 / 2 + 1 : 2 * scans, (int)
                    Math.min(MOST_SCANS, 1 + scans * (double) MOST_DETECTIONS / (detections + 1))));
        }
    }

    @Override
    public List<Track> tracks() {
        return configured == null ? List.of() : configured.tracks();
    }

    @Override
    public List<Track> predict(double when) {
        return configured == null ? List.of() : configured.predict(when);
    }

    @Override
    public List<Track> tentative() {
        return configured == null ? List.of() : configured.tentative();
    }

    @Override
    public List<String> warnings() {
        return configured == null ? List.of() : configured.warnings();
    }

    /** The tracker, unless it may yet be replaced by one that replays the scans alone. */
    private ConfiguredTracker settled() {
        if (configured == null || learning) {
            throw new IllegalStateException(
                    "a named method seeds and drops tracks only once it has had a scan and all its settings");
        }
        return configured;
    }

    @Override
    public long seed(double when, Gaussian state) {
        return settled().seed(when, state);
    }

    @Override
    public boolean drop(long id) {
        return settled().drop(id);
    }

    @Override
    public long approximateScans() {
        return configured == null ? 0 : Math.max(approximateBefore, configured.approximateScans());
    }

    /**
     * Throws an {@link IllegalStateException} while it is still learning from a user's own model that changes from scan
     * to scan. One that stays the same is taken from its sensor's next scan after a restore.
     */
    @Override
    public byte[] save() {
        StateWriter out = new StateWriter("online " + Trackers.method(given))
                .number(time)
                .count(axes)
                .flag(learning)
                .count(due)
                .whole(approximateBefore);
        SavedSettings.write(learnt.without(Set.of(Setting.THREADS)), out);
        BufferedScan.write(buffer, out);
        out.flag(configured != null);
        if (configured != null) {
            configured.write(out);
        }
        return out.finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, "online " + Trackers.method(given));
        double savedTime = in.number();
        int savedAxes = in.count();
        boolean savedLearning = in.flag();
        int savedDue = in.count();
        long savedApproximate = in.whole();
        Settings savedLearnt = SavedSettings.read(in);
        RestoredScans scans = new RestoredScans();
        List<BufferedScan> savedBuffer = BufferedScan.read(in, scans);
        ConfiguredTracker savedTracker = in.flag() ? ConfiguredTracker.read(in, Trackers.threads(given)) : null;
        in.finish();
        time = savedTime;
        axes = savedAxes;
        learning = savedLearning;
        due = savedDue;
        approximateBefore = savedApproximate;
        learnt = savedLearnt;
        buffer = savedBuffer;
        restored = scans;
        lacksModels = savedBuffer.stream().anyMatch(BufferedScan::lacksModel);
        configured = savedTracker;
    }
}

package org.mtt4j.auto;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.SavedWindow;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The bytes of a {@link LiveState}. A fit that is under way is saved as its input and the number of steps that it has
 * done.
 */
final class SavedLiveState {
    private static final String KIND = "the self-tuned tracker";

    private SavedLiveState() {}

    static byte[] write(LiveState state) {
        StateWriter out = new StateWriter(KIND);
        BiConsumer<String, Sensor> sensors = SavedSensors.writer(out);
        BiConsumer<String, Scan> scans = scanWriter(out, sensors);
        state.given.write(out);
        out.number(state.start).number(state.time).number(state.released).number(state.sweptAt);
        out.list(state.sources.values(), source -> {
            out.count(source.slot()).text(source.name());
            sensors.accept(source.name(), source.sensor());
        });
        write(state.fit, out);
        state.rows.write(out);
        out.list(state.waiting, one -> {
            scans.accept(one.name(), one.scan());
            out.count(one.from()).count(one.to());
        });
        Learner learner = state.learner;
        write(learner.recent(), scans, out);
        out.numbers(new double[] {
            learner.seen,
            learner.due,
            learner.usualStarts,
            learner.excess,
            learner.lastTime,
            learner.freshDue,
            learner.noted
        });
        Refit refit = learner.refit;
        out.flag(refit != null);
        if (refit != null) {
            write(refit.whole, scans, out);
            write(refit.current, out);
            out.number(refit.share).flag(refit.triesFresh).count(refit.done);
        }
        if (state.window != null) {
            List<Source> locating = state.locating();
            SavedWindow.write(
                    state.window,
                    state.maker,
                    out,
                    (slot, sensor) -> sensors.accept(locating.get(slot).name(), sensor),
                    node -> state.rows.chains.write(node, out));
        }
        return out.finish();
    }

    private static void write(Scans all, BiConsumer<String, Scan> scans, StateWriter out) {
        out.list(
                IntStream.range(0, all.all().size()).boxed().toList(),
                k -> scans.accept(all.source(k).name(), all.all().get(k)));
    }

    private static void write(Refit.@Nullable Result fit, StateWriter out) {
        out.flag(fit != null);
        if (fit != null) {
            fit.model().write(out);
            fit.guess().write(out);
            out.flag(fit.foundTracks());
        }
    }

    private static Refit.@Nullable Result fit(StateReader in) {
        return in.flag()
                ? new Refit.Result(SceneParameters.read(in), SceneParameters.read(in), in.flag(), false)
                : null;
    }

    static LiveState read(byte[] saved, GivenParameters given, FilterFamily family) {
        StateReader in = new StateReader(saved, KIND);
        LiveState state = new LiveState(given, family);
        Function<String, Sensor> sensors = state.savedSensors.reader(in);
        Supplier<Map.Entry<String, Scan>> scans = scanReader(in, sensors);
        state.given = SceneParameters.read(in);
        state.start = in.number();
        state.time = in.number();
        state.released = in.number();
        state.sweptAt = in.number();
        for (int left = in.count(); left > 0; left--) {
            int slot = in.count();
            String name = in.text();
            Source source = new Source(slot, name, sensors.apply(name));
            state.sources.put(name, source);
            state.names.expect(source.sensor());
        }
        state.fit = fit(in);
        state.rows.read(in);
        state.waiting.addAll(in.list(() -> {
            Map.Entry<String, Scan> scan = scans.get();
            return new LiveState.Waiting(scan.getValue(), scan.getKey(), in.count(), in.count());
        }));
        read(state, scans, in);
        if (state.fit != null) {
            List<Source> locating = state.locating();
            Window window = new Window(
                    state.scene(state.fit.model()), Geometry.of(locating.get(0).model()), state.start);
            SavedWindow.read(
                    window,
                    state.maker,
                    in,
                    slot -> sensors.apply(locating.get(slot).name()),
                    node -> state.rows.chains.read(node, in));
            state.window = window;
        }
        in.finish();
        return state;
    }

    private static void read(LiveState state, Supplier<Map.Entry<String, Scan>> scans, StateReader in) {
        Learner learner = state.learner;
        for (Map.Entry<String, Scan> scan : in.list(scans)) {
            learner.names.add(scan.getKey());
            learner.scans.add(scan.getValue());
            learner.held += scan.getValue().detections().size();
        }
        double[] counts = in.numbers();
        Checks.dimension("the saved counts of the learning", counts.length, 7);
        learner.seen = counts[0];
        learner.due = counts[1];
        learner.usualStarts = counts[2];
        learner.excess = counts[3];
        learner.lastTime = counts[4];
        learner.freshDue = counts[5];
        learner.noted = counts[6];
        if (in.flag()) {
            List<Map.Entry<String, Scan>> sample = in.list(scans);
            Refit refit = new Refit(
                    new Scans(
                            sample.stream().map(Map.Entry::getValue).toList(),
                            sample.stream().map(Map.Entry::getKey).toList(),
                            false),
                    state.given,
                    state.family,
                    state.locating().get(0).name(),
                    fit(in),
                    in.number(),
                    in.flag());
            refit.done = in.count();
            refit.toRedo = refit.done;
            learner.refit = refit;
        }
    }

    /** Writes scans, each under its sensor's name. */
    static BiConsumer<String, Scan> scanWriter(StateWriter out, BiConsumer<String, Sensor> sensors) {
        return (name, scan) -> {
            out.text(name).number(scan.time());
            sensors.accept(name, scan.sensor());
            out.list(scan.detections(), out::detection);
        };
    }

    static Supplier<Map.Entry<String, Scan>> scanReader(StateReader in, Function<String, Sensor> sensors) {
        return () -> {
            String name = in.text();
            return Map.entry(
                    name,
                    new Scan(in.number(), sensors.apply(name), in.list(() -> Objects.requireNonNull(in.detection()))));
        };
    }
}

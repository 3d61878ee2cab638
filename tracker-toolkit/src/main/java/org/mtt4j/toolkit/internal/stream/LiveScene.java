package org.mtt4j.toolkit.internal.stream;

import java.util.List;
import java.util.function.BiConsumer;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.SceneAssembler;
import org.mtt4j.toolkit.presets.OnlineTracker;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Settings;

/** One scene of a stream: rows in, tracks out, with a state that can be saved. Not thread-safe. */
public final class LiveScene implements Resumable {
    private final Settings settings;
    private final OnlineTracker tracker;
    private SceneAssembler assembler;

    public LiveScene(SceneAssembler assembler, Settings settings) {
        this.assembler = assembler;
        this.settings = settings;
        tracker = Tracking.online(settings);
    }

    /** Takes all rows of the next time, and hands each of their scans on with its tracks. */
    public void update(List<Row> simultaneous, BiConsumer<Scan, List<Track>> results) {
        for (Scan scan : assembler.scans(simultaneous)) {
            results.accept(scan, tracker.update(scan));
        }
    }

    public Frame frame() {
        return assembler.frame();
    }

    public OnlineTracker tracker() {
        return tracker;
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter("scene");
        assembler.write(out);
        return out.bytes(tracker.save()).finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, "scene");
        SceneAssembler savedAssembler = SceneAssembler.read(in, settings);
        byte[] savedTracker = in.bytes();
        in.finish();
        if (!savedAssembler.readsLike(assembler)) {
            throw new IllegalArgumentException("the state was saved from an input with other columns");
        }
        tracker.restore(savedTracker);
        assembler = savedAssembler;
    }
}

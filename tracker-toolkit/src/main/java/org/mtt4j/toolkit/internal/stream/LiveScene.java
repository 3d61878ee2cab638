package org.mtt4j.toolkit.internal.stream;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.SceneAssembler;
import org.mtt4j.toolkit.presets.OnlineTracker;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** One scene of a stream: rows in, tracks out, with a state that can be saved. Not thread-safe. */
public final class LiveScene implements Resumable {
    private final Settings settings;
    private final OnlineTracker tracker;
    private SceneAssembler assembler;

    /** The times whose rows may still come, as the input wrote them. */
    private NavigableMap<Double, String> timeTexts = new TreeMap<>();

    public LiveScene(SceneAssembler assembler, Settings settings) {
        this(assembler, settings, Tracking.online(settings.without(Setting.REORDER)));
    }

    public LiveScene(SceneAssembler assembler, Settings settings, OnlineTracker tracker) {
        this.assembler = assembler;
        this.settings = settings;
        this.tracker = tracker;
    }

    /** Takes all rows of the next time, and hands each of their scans on with the tracks that are now due. */
    public void update(List<Row> simultaneous, BiConsumer<Scan, List<Track>> results) {
        if (!timeTexts.isEmpty()) {
            timeTexts
                    .headMap(timeTexts.lastKey() - settings.number(Setting.LAG, 0), false)
                    .clear();
        }
        timeTexts.put(simultaneous.get(0).time(), SceneAssembler.timeText(simultaneous));
        for (Scan scan : assembler.scans(simultaneous)) {
            results.accept(scan, tracker.update(scan));
        }
    }

    /** A recent time as the input wrote it, or in seconds if it did not. */
    public String timeText(double time) {
        String text = timeTexts.get(time);
        return text != null ? text : Decimals.fixed(time, 6);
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
        return out.bytes(tracker.save())
                .list(timeTexts.entrySet(), text -> out.number(text.getKey()).text(text.getValue()))
                .finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, "scene");
        SceneAssembler savedAssembler = SceneAssembler.read(in, settings);
        byte[] savedTracker = in.bytes();
        NavigableMap<Double, String> texts = new TreeMap<>();
        for (int left = in.version() > 1 ? in.count() : 0; left > 0; left--) {
            texts.put(in.number(), in.text());
        }
        in.finish();
        if (!savedAssembler.readsLike(assembler)) {
            throw new IllegalArgumentException("the state was saved from an input with other columns");
        }
        String times = savedAssembler.frame().timeColumn();
        // Earlier versions did not save the unit.
        if (in.version() > 2 && !times.equals(assembler.frame().timeColumn())) {
            throw new IllegalArgumentException("the state was saved from an input with another unit of time: " + times);
        }
        tracker.restore(savedTracker);
        assembler = savedAssembler;
        timeTexts = texts;
    }
}

package org.mtt4j.auto.internal.points;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.mtt4j.assoc.internal.search.SavedWindow;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The part of a saved state that belongs to {@link LivePoints}. */
public final class SavedPoints {
    private SavedPoints() {}

    static void write(LivePoints points, StateWriter out, SavedScans scans) {
        out.number(points.start).number(points.reported).number(points.sweptAt);
        out.list(points.sources.values(), source -> {
            out.count(source.slot()).text(source.name());
            scans.write(source.name(), source.sensor());
        });
        FitResult.write(points.learner.fit, out);
        points.spans.forEach(span -> out.count(span.from()).count(span.to()));
        out.number(points.relinkedAt).number(points.newIdAt).whole(points.ids);
        points.learner.write(out, scans);
        if (points.window != null) {
            List<Source> all = points.sources();
            BiConsumer<Integer, Sensor> sensors =
                    (slot, sensor) -> scans.write(all.get(slot).name(), sensor);
            SavedWindow.write(points.window, points.builder, out, sensors, node -> points.rows.chains.write(node, out));
        }
    }

    static void read(LivePoints points, StateReader in) {
        points.start = in.number();
        readSourcesAndFit(points, in);
        points.state.waiting.forEach(scan -> points.spans.add(new LivePoints.Span(scan, in.count(), in.count())));
        points.relinkedAt = in.number();
        points.newIdAt = in.number();
        points.ids = in.whole();
        readLearnerAndWindow(points, in);
    }

    /** Version 2 has the manager's parts among the method's own. Returns the sensors. */
    public static Collection<Source> readVersion2(LivePoints points, StateReader in) {
        LiveState state = points.state;
        points.start = in.number();
        state.time = in.number();
        readSourcesAndFit(points, in);
        state.tracks.read(in);
        points.spans.addAll(in.list(() -> new LivePoints.Span(state.restored.scan(in), in.count(), in.count())));
        points.spans.forEach(span -> state.waiting.add(span.scan()));
        readLearnerAndWindow(points, in);
        return points.sources.values();
    }

    private static void readSourcesAndFit(LivePoints points, StateReader in) {
        points.reported = in.number();
        points.sweptAt = in.number();
        for (int left = in.count(); left > 0; left--) {
            int slot = in.count();
            String name = in.text();
            Sensor sensor = points.state.restored.sensor(name, in);
            // Version 2 keeps the sensors that fix no position out of its search. They join at their next scan.
            if (slot >= 0) {
                points.sources.put(name, new Source(slot, name, sensor));
            }
        }
        points.learner.fit = FitResult.read(in);
    }

    private static void readLearnerAndWindow(LivePoints points, StateReader in) {
        List<Source> all = points.sources();
        RestoredScans restored = points.state.restored;
        points.learner.read(in, restored, points.state.given, all.isEmpty() ? "" : Source.reference(all));
        if (points.learner.fit != null) {
            Window window = points.newWindow(points.learner.fit.model());
            IntFunction<Sensor> sensors = slot -> restored.sensor(all.get(slot).name(), in);
            SavedWindow.read(window, points.builder, in, sensors, node -> points.rows.chains.read(node, in));
            points.rows.chains.restored(window);
            points.window = window;
        }
    }
}

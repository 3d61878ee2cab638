package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.List;
import org.mtt4j.assoc.TrackFusion;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.table.TrackTables;
import org.mtt4j.toolkit.internal.tracks.TrackWriter;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code fuse} command. */
final class FuseJob {
    private FuseJob() {}

    static void run(List<Path> inputs, Settings settings, Results results) {
        TrackTables tables = new TrackTables(inputs, settings);
        List<Scene> scenes = tables.scenes();
        Frame frame = scenes.get(0).frame();
        int least = Checks.between(
                "number of systems that must have a target",
                (int) settings.number(Setting.SEEN_BY, 1),
                1,
                inputs.size());
        TrackFusion fusion = (frame.axes() == 2 ? TrackFusion.inPlane() : TrackFusion.inSpace()).seenByAtLeast(least);
        TrackWriter writer = TrackWriter.open(
                results.tracks(),
                frame,
                scenes.stream().anyMatch(scene -> !scene.name().isEmpty()));
        long before = 0;
        long after = 0;
        for (Scene scene : scenes) {
            List<List<Trajectory>> systems = tables.systems(scene);
            List<Trajectory> fused = fusion.fuse(systems);
            writer.write(scene, fused);
            before += systems.stream().mapToInt(List::size).sum();
            after += fused.size();
        }
        writer.finish();
        results.messages().accept(after + " fused from the " + before + " tracks of " + inputs.size() + " systems");
        results.commit();
    }
}

package org.mtt4j.toolkit.internal.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Turns one scene's rows into scans as they come. The frame is chosen from the first rows that give a place, unless the
 * settings name an origin. Not thread-safe.
 */
public final class SceneAssembler {
    private final List<Layout> layouts;
    private final Settings settings;
    private @Nullable ScanMaker maker;

    /** Rows from later on that show where sensors of bearings stand, where those are known beforehand. */
    private List<Row> sites = List.of();

    SceneAssembler(List<Layout> layouts, Settings settings) {
        this.layouts = List.copyOf(layouts);
        this.settings = settings;
    }

    public SceneAssembler withSites(List<Row> known) {
        sites = known;
        return this;
    }

    /** The scans of rows that have one time; none until a row has given a place. */
    public List<Scan> scans(List<Row> simultaneous) {
        if (maker == null
                && simultaneous.stream().anyMatch(report -> report.values.length > 0 || !report.isGeographic())) {
            List<Row> sample = Stream.concat(
                            simultaneous.stream(),
                            sites.stream().filter(site -> site.scene.equals(simultaneous.get(0).scene)))
                    .toList();
            maker = new ScanMaker(Framing.frame(layouts, sample, settings));
        }
        if (maker != null
                && maker.frame().axes() == 2
                && layouts.stream().noneMatch(Layout::fixesPosition)
                && simultaneous.stream().anyMatch(Framing::isRaisedAnchor)) {
            throw new IllegalArgumentException("at time " + timeText(simultaneous) + " an anchor has a height, but"
                    + " the first had none, so the stream is tracked in a plane; measure all heights from a level"
                    + " below the first anchor");
        }
        return maker == null ? List.of() : maker.scans(simultaneous);
    }

    /** The scene's frame; before its first place, one with the same columns. */
    public Frame frame() {
        return maker == null ? Framing.frame(layouts, List.of(), settings) : maker.frame();
    }

    /** The time of these rows as the file wrote it. */
    public static String timeText(List<Row> simultaneous) {
        return simultaneous.get(0).timeText;
    }

    /** As part of a saved state. For the library's own use. */
    public void write(StateWriter out) {
        out.list(layouts, layout -> layout.write(out)).flag(maker != null);
        if (maker != null) {
            maker.write(out);
        }
    }

    /** What {@link #write} wrote. */
    public static SceneAssembler read(StateReader in, Settings settings) {
        SceneAssembler assembler = new SceneAssembler(in.list(() -> Layout.read(in)), settings);
        assembler.maker = in.flag() ? ScanMaker.read(in, assembler.layouts, settings) : null;
        return assembler;
    }

    /** Whether the other reads files of the same columns. */
    public boolean readsLike(SceneAssembler other) {
        return layouts.equals(other.layouts) && hasIdentities() == other.hasIdentities();
    }

    /** For rows with the columns of this one. */
    public static SceneAssembler forRowsLike(Row row, Settings settings) {
        return new SceneAssembler(List.of(row.layout), settings);
    }

    private boolean hasIdentities() {
        return layouts.stream().anyMatch(layout -> layout.extras().contains(Role.IDENTITY));
    }
}
